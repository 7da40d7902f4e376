//! Saves the open document as it changes, and brings it back after a reload.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use deltastar_editor::Draft;
use wasm_bindgen_futures::spawn_local;

use super::work::Work;
use crate::platform::storage;
use crate::platform::storage::{Entry, Journal};
use crate::platform::store::{Shared, Store, WeakStore};

pub enum Origin {
    /// An example or an empty machine, which joins the library at its first edit.
    Template,
    /// Like a template, but it only stands in for the last work, whose journal it leaves alone.
    Placeholder,
    File,
    Library(Entry),
    /// A version that the library has not got yet.
    Unsaved(Entry),
}

impl Origin {
    pub fn entry(&self) -> Option<&Entry> {
        if let Self::Library(entry) | Self::Unsaved(entry) = self { Some(entry) } else { None }
    }
}

/// All of the open work that is kept.
#[derive(PartialEq)]
pub struct Snapshot {
    pub work: Work,
    pub input: Option<String>,
    pub draft: Option<Rc<Draft>>,
    pub slide: Option<usize>,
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

/// One stretch of work on a document, as it was left.
#[derive(Clone, Default)]
pub struct Visit {
    pub entry: Entry,
    pub in_library: bool,
}

pub struct Autosave {
    pub visit: Shared<RefCell<Visit>>,
    own: WeakStore<Self>,
    pub state: Saving,
    /// The open document as last seen.
    entry: Entry,
    seen: Option<Snapshot>,
    in_library: bool,
    /// Versions waiting for the library. The first is being written.
    queue: VecDeque<Entry>,
}

impl Autosave {
    pub fn new() -> Store<Self> {
        let (entry, queue) = Default::default();
        Store::cyclic(|own| Self {
            visit: Shared(Rc::default()),
            own,
            state: Saving::NothingToSave,
            entry,
            seen: None,
            in_library: false,
            queue,
        })
    }

    pub fn id(&self) -> &str {
        &self.entry.id
    }

    /// Stops keeping the open work. Returns it if the browser has failed to.
    pub fn end(&mut self) -> Option<Entry> {
        self.seen = None;
        std::mem::replace(&mut self.visit, Shared(Rc::default()))
            .replace(Visit { entry: self.entry.clone(), in_library: self.in_library });
        (self.state == Saving::Failed).then(|| self.entry.clone())
    }

    /// Starts to keep what has just been opened.
    pub fn begin(&mut self, opened: Snapshot, origin: Origin) {
        self.in_library = !matches!(origin, Origin::Template | Origin::Placeholder);
        self.state = if self.in_library { Saving::Saved } else { Saving::NothingToSave };
        self.entry = origin
            .entry()
            .cloned()
            .unwrap_or_else(|| Entry { id: storage::new_id(), ..Entry::default() });
        if matches!(origin, Origin::Placeholder) {
            self.seen = Some(opened);
            return;
        }
        self.take_version(opened, matches!(origin, Origin::File | Origin::Unsaved(_)));
    }

    /// What has just been opened is an earlier visit's document.
    pub fn resume(&mut self, visit: Shared<RefCell<Visit>>) {
        self.visit = visit;
    }

    /// Returns whether there was anything new to keep.
    pub fn follow(&mut self, now: Snapshot) -> bool {
        let Some(seen) = self.seen.as_ref().filter(|seen| **seen != now) else { return false };
        // Trying a word on an example, or looking through a deck, is no work of one's own.
        self.in_library |= match (&seen.input, &now.input) {
            (Some(before), Some(after)) => before == after,
            _ => seen.work != now.work || seen.slide == now.slide,
        };
        self.take_version(now, self.in_library);
        true
    }

    /// The open document's entry has been deleted, and stays so unless it is edited again.
    pub fn forget(&mut self) {
        (self.in_library, self.state) = (false, Saving::NothingToSave);
        self.write_journal();
    }

    fn take_version(&mut self, version: Snapshot, for_library: bool) {
        self.entry.title = version.work.title();
        deltastar_formats::Keyword::key(version.work.kind()).clone_into(&mut self.entry.kind);
        (self.entry.source, self.entry.slide) = (version.work.print(), version.slide);
        self.entry.draft = version.draft.as_ref().map(|draft| draft.text.clone());
        self.seen = Some(version);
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
            own.update(|autosave| autosave.written(stored));
        });
    }

    fn written(&mut self, stored: Option<Entry>) {
        let Some(sent) = self.queue.pop_front() else { return };
        let is_latest =
            self.entry.id == sent.id && self.queue.iter().all(|waiting| waiting.id != sent.id);
        if let Some(stored) = &stored {
            for entry in
                self.queue.iter_mut().chain([&mut self.entry]).filter(|entry| entry.id == sent.id)
            {
                (entry.id, entry.updated) = (stored.id.clone(), stored.updated);
            }
        }
        if is_latest {
            self.state = stored.map_or(Saving::Failed, |stored| {
                if stored.id == sent.id { Saving::Saved } else { Saving::SavedAsCopy }
            });
        }
        self.write_journal();
        self.write_next();
    }
}
