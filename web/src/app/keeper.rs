//! Saves the open document as it changes, and brings it back after a reload.

use std::collections::VecDeque;
use std::rc::Rc;

use deltastar_editor::{Draft, Editor};
use deltastar_formats::{Document, print, read};
use wasm_bindgen_futures::spawn_local;

use super::storage::{self, Entry, Journal};
use super::workspace::Notice;
use super::{Workspace, examples};
use crate::store::{Store, WeakStore};

pub enum Origin {
    /// An example or an empty machine, which joins the library at its first edit.
    Template,
    File,
    Library(Entry),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Saving {
    NothingToSave,
    Writing,
    Saved,
    /// Another tab had changed the document, so this one's version is a second entry.
    SavedAsCopy,
    Failed,
}

pub struct Keeper {
    own: WeakStore<Self>,
    pub state: Saving,
    /// The open document as last seen.
    entry: Entry,
    seen: Option<(Rc<Document>, Option<Rc<Draft>>)>,
    in_library: bool,
    /// Versions waiting for the library. The first is being written.
    queue: VecDeque<Entry>,
}

impl Keeper {
    pub fn new() -> Store<Self> {
        let (entry, queue) = Default::default();
        Store::cyclic(|own| Self { own, state: Saving::NothingToSave, entry, seen: None, in_library: false, queue })
    }

    pub fn id(&self) -> &str {
        &self.entry.id
    }

    /// Starts to keep the document that `editor` has just opened.
    pub fn begin(&mut self, editor: &Editor, origin: Origin) {
        self.in_library = !matches!(origin, Origin::Template);
        self.state = if self.in_library { Saving::Saved } else { Saving::NothingToSave };
        let is_new_work = matches!(origin, Origin::File);
        self.entry = if let Origin::Library(entry) = origin {
            entry
        } else {
            Entry { id: storage::new_id(), ..Entry::default() }
        };
        self.take_version(editor, is_new_work);
    }

    /// Returns whether there was anything new to keep.
    pub fn follow(&mut self, editor: &Editor) -> bool {
        let Some((document, draft)) = &self.seen else { return false };
        if document == editor.document() && draft.as_ref() == editor.broken_source() {
            return false;
        }
        self.in_library |= document.input == editor.document().input;
        self.take_version(editor, self.in_library);
        true
    }

    /// The open document's entry has been deleted, and stays so unless it is edited again.
    pub fn forget(&mut self) {
        (self.in_library, self.state) = (false, Saving::NothingToSave);
        self.write_journal();
    }

    fn take_version(&mut self, editor: &Editor, for_library: bool) {
        let document = editor.document();
        self.seen = Some((document.clone(), editor.broken_source().cloned()));
        self.entry.title.clone_from(&document.title);
        document.machine.kind.key().clone_into(&mut self.entry.kind);
        self.entry.source = print(document);
        self.entry.draft = editor.broken_source().map(|draft| draft.text.clone());
        if for_library {
            self.enqueue();
        }
        self.write_journal();
    }

    fn write_journal(&self) {
        let pending = matches!(self.state, Saving::Writing | Saving::Failed);
        Journal { entry: self.entry.clone(), in_library: self.in_library, pending }.write();
    }

    fn enqueue(&mut self) {
        if self.queue.len() > 1 && self.queue.back().is_some_and(|last| last.id == self.entry.id) {
            self.queue.pop_back();
        }
        self.queue.push_back(self.entry.clone());
        self.state = Saving::Writing;
        if self.queue.len() == 1 {
            self.write_next();
        }
    }

    fn write_next(&self) {
        let Some(entry) = self.queue.front().cloned() else { return };
        let own = self.own.clone();
        spawn_local(async move {
            let stored = storage::save(entry).await.ok();
            own.update(|keeper| keeper.written(stored));
        });
    }

    fn written(&mut self, stored: Option<Entry>) {
        let Some(sent) = self.queue.pop_front() else { return };
        let is_latest = self.entry.id == sent.id && self.queue.iter().all(|waiting| waiting.id != sent.id);
        if let Some(stored) = &stored {
            for entry in self.queue.iter_mut().chain([&mut self.entry]).filter(|entry| entry.id == sent.id) {
                (entry.id, entry.updated) = (stored.id.clone(), stored.updated);
            }
        }
        if is_latest {
            self.state =
                stored.map_or(
                    Saving::Failed,
                    |stored| if stored.id == sent.id { Saving::Saved } else { Saving::SavedAsCopy },
                );
        }
        self.write_journal();
        self.write_next();
    }
}

/// Opens an entry of the library. One that this version cannot read opens as text, so that nothing of it is lost.
pub fn open_entry(workspace: &Workspace, entry: Entry) {
    match read(&entry.source) {
        Ok(reading) => workspace.open(reading.document, Origin::Library(entry)),
        Err(problems) => super::files::refuse(workspace, "A saved document", entry.source, &problems),
    }
}

/// Opens what the journal holds, or on a first visit an example.
pub fn reopen(workspace: &Workspace) {
    let crashed = storage::take_crash();
    let journal = Journal::read();
    let Some((journal, Ok(reading))) =
        journal.as_ref().filter(|_| !crashed).map(|journal| (journal, read(&journal.entry.source)))
    else {
        workspace.open(examples::first(), Origin::Template);
        if let Some(journal) = journal {
            recover(workspace, journal, crashed);
        }
        return;
    };
    workspace.open(
        reading.document,
        if journal.in_library { Origin::Library(journal.entry.clone()) } else { Origin::Template },
    );
    if journal.pending {
        workspace.keeper.update(|keeper| {
            keeper.enqueue();
            keeper.write_journal();
        });
    } else if journal.in_library {
        open_if_newer(workspace, journal.entry.clone());
    }
}

/// The journal is not opened, since it is incomplete or may be what crashed the page.
fn recover(workspace: &Workspace, Journal { entry, in_library, pending }: Journal, crashed: bool) {
    if pending {
        let entry = entry.clone();
        spawn_local(async move { _ = storage::save(entry).await });
    }
    if !crashed {
        open_if_newer(workspace, Entry { updated: 0.0, ..entry });
    } else if in_library {
        let open_library = workspace.open_sheet(Some(super::Sheet::Library));
        workspace.tell(Notice {
            offer: Some(("Open the library", open_library)),
            ..Notice::info("The page had stopped. Your work is saved.")
        });
    }
}

/// Another tab may have gone on with the document.
fn open_if_newer(workspace: &Workspace, known: Entry) {
    let (workspace, opened) = (workspace.clone(), workspace.document());
    spawn_local(async move {
        if let Ok(Some(stored)) = storage::load(&known.id).await
            && stored.updated > known.updated
            && workspace.document() == opened
        {
            open_entry(&workspace, stored);
        }
    });
}
