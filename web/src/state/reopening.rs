//! Opening what the browser has kept: a library entry, an earlier visit, or the last work.

use std::cell::RefCell;

use deltastar_formats::Document;
use wasm_bindgen_futures::spawn_local;

use super::autosave::{Origin, Visit};
use super::examples;
use super::loading::{LoadResult, is_small};
use super::shell::{Notice, Sheet};
use super::workspace::Workspace;
use crate::platform::storage::{self, Entry, Journal};
use crate::platform::store::Shared;

const SAVED_DOCUMENT: &str = "A saved document";

/// Opens an entry of the library.
pub fn open_entry(workspace: &Workspace, entry: Entry) {
    open_stored(workspace, entry.source.clone(), Origin::Library(entry));
}

/// Opens a version that the library has not got, and tries again to save it.
pub fn open_unsaved_entry(workspace: &Workspace, entry: Entry) {
    open_stored(workspace, entry.source.clone(), Origin::Unsaved(entry));
}

fn open_stored(workspace: &Workspace, source: String, origin: Origin) {
    workspace.load_text(SAVED_DOCUMENT, source, move |workspace, result| {
        open_or_report(workspace, result, origin);
    });
}

/// What this release cannot read is offered as text, so that nothing of it is lost.
fn open_or_report(workspace: &Workspace, result: LoadResult, origin: Origin) {
    match result {
        Ok(opened) => workspace.open(opened.document, origin),
        Err(error) => workspace.report_unopened(SAVED_DOCUMENT, error),
    }
}

/// Goes back to the document of an earlier visit, in its latest version. Returns `false` if that
/// is cancelled.
pub async fn revisit(workspace: &Workspace, visit: Shared<RefCell<Visit>>) -> bool {
    let Visit { entry, in_library } = visit.borrow().clone();
    let (source, origin) = match storage::load(&entry.id).await {
        Ok(Some(stored)) if stored.deleted.is_none() => {
            (stored.source.clone(), Origin::Library(stored))
        }
        Err(_) if in_library => (entry.source.clone(), Origin::Unsaved(entry)),
        Ok(_) | Err(_) => (entry.source, Origin::Template),
    };
    let Some(result) = workspace.loaded_text(SAVED_DOCUMENT, source).await else { return false };
    open_or_report(workspace, result, origin);
    workspace.autosave.update(|autosave| autosave.resume(visit));
    true
}

/// Opens what this tab, or else this browser, last had open, and on a first visit an example.
/// `then` is called once that is open, unless the user has turned to something else.
pub fn reopen(workspace: &Workspace, then: impl FnOnce(&Workspace) + 'static) {
    match Journal::read() {
        Some(journal) if !is_small(journal.entry.source.len()) => {
            return reopen_large(workspace, journal, then);
        }
        Some(journal) => {
            let document = Document::open(&journal.entry.source).ok();
            open_journal(workspace, journal, document.map(|(document, _warnings)| document));
        }
        None => workspace.open(examples::first(), Origin::Template),
    }
    then(workspace);
}

/// Opens an example in place of the last work, which may be what crashed the page.
pub fn reopen_after_crash(workspace: &Workspace) {
    // Opening anything writes a new journal.
    let journal = Journal::read();
    workspace.open(examples::first(), Origin::Template);
    let Some(journal) = journal else { return };
    save_if_pending(&journal);
    if journal.in_library {
        let offer = Some(("Open the library", workspace.open_sheet(Some(Sheet::Library))));
        let notice = Notice::info("The page had stopped. Your work is saved.");
        workspace.tell(Notice { offer, ..notice });
    }
}

/// Shows an empty machine until a worker has read the journal.
fn reopen_large(workspace: &Workspace, journal: Journal, then: impl FnOnce(&Workspace) + 'static) {
    workspace.open(examples::empty_machine().into(), Origin::Placeholder);
    let first_visit = workspace.autosave.read().visit.clone();
    let loaded = workspace.loaded_text("Your last document", journal.entry.source.clone());
    let workspace = workspace.clone();
    spawn_local(async move {
        let Some(result) = loaded.await else { return save_if_pending(&journal) };
        open_journal(&workspace, journal, result.ok().map(|opened| opened.document));
        // The empty machine is no place for the browser's Back button to lead to.
        workspace.autosave.update(|autosave| autosave.resume(first_visit));
        then(&workspace);
    });
}

/// Opens the journal's document. Without one, the library's version is the next best thing.
fn open_journal(workspace: &Workspace, journal: Journal, document: Option<Document>) {
    let Some(document) = document else {
        workspace.open(examples::first(), Origin::Template);
        save_if_pending(&journal);
        return open_if_newer(workspace, Entry { updated: 0.0, ..journal.entry });
    };
    if journal.pending {
        workspace.open(document, Origin::Unsaved(journal.entry));
    } else if journal.in_library {
        workspace.open(document, Origin::Library(journal.entry.clone()));
        open_if_newer(workspace, journal.entry);
    } else {
        workspace.open(document, Origin::Template);
    }
}

/// Gives the library a version that only the journal has, and that is not going to be opened.
fn save_if_pending(journal: &Journal) {
    if journal.pending {
        let entry = journal.entry.clone();
        spawn_local(async move { _ = storage::save(entry).await });
    }
}

/// Opens the library's version if another tab has gone on with it, and this one has not moved on.
fn open_if_newer(workspace: &Workspace, known: Entry) {
    let opened = workspace.open.read().saved();
    let workspace = workspace.clone();
    spawn_local(async move {
        if let Ok(Some(stored)) = storage::load(&known.id).await
            && stored.updated > known.updated
            && workspace.open.read().saved() == opened
            && !workspace.is_loading()
        {
            open_entry(&workspace, stored);
        }
    });
}
