//! Opening a file, a pasted text or a lesson's result, whatever its format.

use deltastar_core::budgets::page::BACKUP_BYTES;
use deltastar_formats::{Document, MAX_FILE_BYTES, needs_importer};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;

use super::autosave::Origin;
use super::backup;
use super::grader::Grader;
use super::loading::{LoadResult, describe_failure, describe_problems, is_small};
use super::loading_state::Loading;
use super::shell::{Notice, Sheet, View};
use super::workspace::Workspace;
use crate::platform::dom::read_bytes;
use crate::platform::task::Task;
use crate::workers::opening::{ImportFile, Opened, open_plain_file};

const PASTED_TEXT: &str = "The pasted text";

/// A lesson's result with more states or rules than these is easier to read as a table.
const MAX_STATES_SHOWN_AS_DIAGRAM: usize = 120;
const MAX_RULES_SHOWN_AS_DIAGRAM: usize = 360;

/// Why a file's content could not be had.
#[derive(Debug, thiserror::Error)]
enum FileError {
    #[error("The browser could not read it.")]
    Unreadable,
    #[error("The backup is larger than 256 MB.")]
    BackupTooLarge,
}

enum FileContent {
    Document(Vec<u8>),
    Backup(String),
}

/// Opens one dropped file. Several at once, or an archive, are a class's answers.
pub fn open_dropped(workspace: &Workspace, files: Vec<File>) {
    let Some(first) = files.first().cloned() else { return };
    let is_class = files.len() > 1 || first.name().to_ascii_lowercase().ends_with(".zip");
    let is_grading = workspace.shell.read().sheet == Some(Sheet::Grade);
    if is_grading || (is_class && workspace.open.read().can_be_an_answer()) {
        workspace.start_grading();
        Grader::add(&workspace.grader, files);
    } else {
        open_file(workspace, first);
    }
}

/// Opens a document in any format, or restores a backup of the library.
pub fn open_file(workspace: &Workspace, file: File) {
    let task = Task::spawn(read_and_open(workspace.clone(), file));
    workspace.loading.update(|loading| *loading = Loading::FromDisk { _task: task });
}

async fn read_and_open(workspace: Workspace, file: File) {
    let content = read_file(&file).await;
    workspace.stop_loading();
    let name = file.name();
    match content {
        Ok(FileContent::Document(bytes)) => open_bytes(&workspace, name, bytes),
        Ok(FileContent::Backup(json)) => {
            spawn_local(async move { backup::restore(&workspace, &name, &json).await });
        }
        Err(error) => {
            let headline = format!("{name} could not be opened.");
            workspace.tell(Notice::error(headline, vec![error.to_string()]));
        }
    }
}

async fn read_file(file: &File) -> Result<FileContent, FileError> {
    // One byte over the limit is enough for the reader to refuse a document.
    let start = file.slice_with_i32_and_i32(0, MAX_FILE_BYTES as i32 + 1);
    let start = start.map_err(|_| FileError::Unreadable)?;
    let bytes = read_bytes(&start).await.map_err(|_| FileError::Unreadable)?;
    if !backup::is_backup(&bytes) {
        return Ok(FileContent::Document(bytes));
    }
    if file.size() > BACKUP_BYTES as f64 {
        return Err(FileError::BackupTooLarge);
    }
    let text = JsFuture::from(file.text()).await.map_err(|_| FileError::Unreadable)?;
    text.as_string().map(FileContent::Backup).ok_or(FileError::Unreadable)
}

/// A small file in our own notation opens at once, without a download of the importers.
fn open_bytes(workspace: &Workspace, name: String, bytes: Vec<u8>) {
    if is_small(bytes.len())
        && let Some(opened) = open_plain_file(&bytes)
    {
        return finish_opening(workspace, &name, Ok(opened));
    }
    workspace.load_in_worker(&name.clone(), ImportFile { bytes }, move |workspace, result| {
        finish_opening(workspace, &name, result);
    });
}

fn finish_opening(workspace: &Workspace, name: &str, result: LoadResult) {
    let Opened { mut document, warnings } = match result {
        Ok(opened) => opened,
        Err(error) => return workspace.report_unopened(name, error),
    };
    if document.title().is_empty() {
        let stem = name.rsplit_once('.').map_or(name, |(stem, _ending)| stem);
        document.set_title(stem);
    }
    workspace.open(document, Origin::File);
    if !warnings.is_empty() {
        let details = describe_problems(&warnings);
        workspace.tell(Notice { details, ..Notice::info(format!("{name} is open.")) });
    }
}

/// Adds copied states to the diagram, and opens any other text as a document.
pub fn paste(workspace: &Workspace, text: String) {
    add_to_diagram_or(workspace, text, |workspace, text| {
        open_bytes(workspace, PASTED_TEXT.to_owned(), text.into_bytes());
    });
}

/// Like [`paste`], for an embedded editor, which opens no documents.
pub fn paste_states(workspace: &Workspace, text: String) {
    add_to_diagram_or(workspace, text, |_, _| {});
}

/// Hands the text to `otherwise` unless it is a machine whose rules suit the one on screen.
fn add_to_diagram_or(workspace: &Workspace, text: String, otherwise: fn(&Workspace, String)) {
    if !workspace.is_drawing() || needs_importer(&text) {
        return otherwise(workspace, text);
    }
    workspace.load_text(PASTED_TEXT, text.clone(), move |workspace, result| {
        let part = result.ok().and_then(|opened| opened.document.machine().cloned());
        let is_added = part.is_some_and(|part| {
            workspace.is_drawing()
                && workspace.editor.update(|editor| editor.paste(&part)) == Some(true)
        });
        if !is_added {
            otherwise(workspace, text);
        }
    });
}

/// Opens what a lesson has made, as a new document.
pub fn open_lesson_result(workspace: &Workspace, source: String) {
    workspace.load_text("The result", source, |workspace, result| match result {
        Ok(Opened { document, .. }) => {
            workspace.shell.update(|shell| shell.view = view_for_result(&document));
            workspace.open(document, Origin::File);
        }
        Err(error) => {
            let headline = "The result could not be opened.";
            workspace.tell(Notice::error(headline, describe_failure(&error)));
        }
    });
}

fn view_for_result(result: &Document) -> View {
    let is_large = result.machine().is_some_and(|document| {
        document.machine.states.len() > MAX_STATES_SHOWN_AS_DIAGRAM
            || document.machine.rules.len() > MAX_RULES_SHOWN_AS_DIAGRAM
    });
    if is_large { View::Table } else { View::Diagram }
}
