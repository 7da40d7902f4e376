//! Saves the open document as it changes.
//!
//! Each version goes into the journal at once, and into the library through a queue. One write is
//! under way at a time, because each needs the time stamp that the one before was given.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use deltastar_editor::Snapshot;
use wasm_bindgen_futures::spawn_local;

use crate::platform::storage::{self, Entry, Journal, StorageError};
use crate::platform::store::{Shared, Store, WeakStore};

/// Where a document that is opened comes from, which decides how it is saved.
pub enum Origin {
    /// An example, a link or an empty machine, which joins the library at its first edit.
    Template,
    /// Like a template, but it only stands in for the last work, whose journal it leaves alone.
    Placeholder,
    /// A document that joins the library at once.
    File,
    Library(Entry),
    /// A version that the library has not got yet.
    Unsaved(Entry),
}

impl Origin {
    pub fn entry(&self) -> Option<&Entry> {
        match self {
            Self::Library(entry) | Self::Unsaved(entry) => Some(entry),
            Self::Template | Self::Placeholder | Self::File => None,
        }
    }
}

#[derive(Clone, PartialEq)]
pub enum Saving {
    NothingToSave,
    Writing,
    Saved,
    /// Another tab had changed the document, so this one's version is a second entry.
    SavedAsCopy,
    Failed(StorageError),
}

/// One stretch of work on a document, as it was left.
#[derive(Clone, Default)]
pub struct Visit {
    pub entry: Entry,
    pub in_library: bool,
}

pub struct Autosave {
    store: WeakStore<Self>,
    /// The current visit. It is filled in when it ends.
    pub visit: Shared<RefCell<Visit>>,
    pub state: Saving,
    /// The open document as it is to be stored.
    entry: Entry,
    /// It is `None` between the end of one visit and the start of the next.
    last_seen: Option<Snapshot>,
    in_library: bool,
    /// The versions that wait for the library. The first is being written.
    queue: VecDeque<Entry>,
}

impl Autosave {
    pub fn new() -> Store<Self> {
        Store::cyclic(|store| Self {
            store,
            visit: Shared(Rc::default()),
            state: Saving::NothingToSave,
            entry: Entry::default(),
            last_seen: None,
            in_library: false,
            queue: VecDeque::new(),
        })
    }

    /// Returns the id of the open document's entry.
    pub fn id(&self) -> &str {
        &self.entry.id
    }

    /// Starts to keep what has just been opened.
    pub fn begin(&mut self, opened: Snapshot, origin: Origin) {
        self.in_library = !matches!(origin, Origin::Template | Origin::Placeholder);
        self.state = if self.in_library { Saving::Saved } else { Saving::NothingToSave };
        self.entry = match origin.entry() {
            Some(entry) => entry.clone(),
            None => Entry { id: storage::new_id(), ..Entry::default() },
        };
        self.take_version(opened);
        match origin {
            Origin::Placeholder => return,
            Origin::File | Origin::Unsaved(_) => self.enqueue(),
            Origin::Template | Origin::Library(_) => {}
        }
        self.write_journal();
    }

    /// Takes what has just been opened as the document of an earlier visit.
    pub fn resume(&mut self, visit: Shared<RefCell<Visit>>) {
        self.visit = visit;
    }

    /// Keeps the open work as it is now. Returns whether anything was new.
    pub fn follow(&mut self, now: Snapshot) -> bool {
        let Some(last_seen) = &self.last_seen else { return false };
        if *last_seen == now {
            return false;
        }
        self.in_library |= now.is_edit_of(last_seen);
        self.take_version(now);
        if self.in_library {
            self.enqueue();
        }
        self.write_journal();
        true
    }

    /// Stops keeping the open work. Returns it if the browser has failed to save it.
    pub fn end(&mut self) -> Option<Entry> {
        self.last_seen = None;
        let ended = std::mem::replace(&mut self.visit, Shared(Rc::default()));
        ended.replace(Visit { entry: self.entry.clone(), in_library: self.in_library });
        matches!(self.state, Saving::Failed(_)).then(|| self.entry.clone())
    }

    /// Notes that the open document's entry is deleted. It stays so unless it is edited again.
    pub fn forget(&mut self) {
        self.in_library = false;
        self.state = Saving::NothingToSave;
        self.write_journal();
    }

    fn take_version(&mut self, version: Snapshot) {
        self.entry.title = version.document.title();
        self.entry.kind = version.document.kind().into();
        self.entry.source = version.document.print();
        self.entry.slide = version.slide;
        self.entry.draft = version.broken_source.clone();
        self.last_seen = Some(version);
    }

    fn write_journal(&self) {
        let pending = matches!(self.state, Saving::Writing | Saving::Failed(_));
        Journal { entry: self.entry.clone(), in_library: self.in_library, pending }.write();
    }

    fn enqueue(&mut self) {
        // A version of this document that is still waiting is outdated now.
        let is_last_waiting = self.queue.len() > 1;
        if is_last_waiting && self.queue.back().is_some_and(|last| last.id == self.entry.id) {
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
        let store = self.store.clone();
        spawn_local(async move {
            let result = storage::save(entry).await;
            store.update(|autosave| autosave.finish_write(result));
        });
    }

    fn finish_write(&mut self, result: Result<Entry, StorageError>) {
        let Some(sent) = self.queue.pop_front() else { return };
        let was_latest =
            self.entry.id == sent.id && self.queue.iter().all(|waiting| waiting.id != sent.id);
        if let Ok(stored) = &result {
            self.rebase(&sent.id, stored);
        }
        if was_latest {
            self.state = match result {
                Ok(stored) if stored.id == sent.id => Saving::Saved,
                Ok(_) => Saving::SavedAsCopy,
                Err(error) => Saving::Failed(error),
            };
        }
        self.write_journal();
        self.write_next();
    }

    /// Bases the later versions of the document with this id on the one that is now stored.
    fn rebase(&mut self, id: &str, stored: &Entry) {
        for entry in self.queue.iter_mut().chain([&mut self.entry]) {
            if entry.id == id {
                entry.id.clone_from(&stored.id);
                entry.updated = stored.updated;
            }
        }
    }
}
