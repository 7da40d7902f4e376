//! Opening a file or a text, whatever its format, and saying what is wrong with it.

use deltastar_core::Kind;
use deltastar_formats::{Document, needs_importer};
use deltastar_formats::{MAX_FILE_BYTES, MachineDocument, Problem, decode};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;

use super::autosave::Origin;
use super::grader::Grader;
use super::shell::{Notice, Sheet, View};
use super::work::Work;
use super::workspace::Workspace;
use crate::platform::converter;
use crate::platform::converter::Converted;
use crate::screens::library::backup;

const MOST_PROBLEMS_SHOWN: usize = 3;

pub fn open_file(workspace: &Workspace, file: File) {
    let workspace = workspace.clone();
    spawn_local(async move {
        let name = file.name();
        let fail = |cause: String| {
            workspace.tell(Notice::error(format!("{name} could not be opened."), vec![cause]))
        };
        let start = file
            .slice_with_i32_and_i32(0, MAX_FILE_BYTES as i32 + 1)
            .unwrap_or_else(|_| file.clone().into());
        let Ok(buffer) = JsFuture::from(start.array_buffer()).await else {
            return fail("The browser could not read it.".into());
        };
        let bytes = js_sys::Uint8Array::new(&buffer).to_vec();
        if !backup::is_backup(&bytes) {
            return open_bytes(&workspace, &name, &bytes).await;
        }
        if file.size() > backup::LARGEST {
            return fail("The backup is larger than 256 MB.".into());
        }
        match JsFuture::from(file.text()).await.ok().and_then(|text| text.as_string()) {
            Some(json) => backup::restore(&workspace, &name, &json).await,
            None => fail("The browser could not read it.".into()),
        }
    });
}

pub fn open_pasted(workspace: &Workspace, text: String) {
    let workspace = workspace.clone();
    spawn_local(async move { open_bytes(&workspace, "The pasted text", text.as_bytes()).await });
}

/// Our own notation opens at once. Anything else, and any error, goes to the importers.
async fn open_bytes(workspace: &Workspace, name: &str, bytes: &[u8]) {
    let own = decode(bytes)
        .ok()
        .filter(|text| !needs_importer(text))
        .and_then(|text| Work::read(&text).ok());
    let (mut content, remarks) = match own {
        Some((content, warnings)) => (content, described(&warnings)),
        None => {
            let Converted { text, remarks, errors, .. } = converter::read(bytes).await;
            match Work::read(&text) {
                Ok((content, _)) if errors.is_empty() => (content, remarks),
                Err(problems) if errors.is_empty() => {
                    return refuse(workspace, name, text, described(&problems));
                }
                // A script is mended where it is typed.
                Ok((script @ Work::Typed(_), _)) => (script, Vec::new()),
                _ => return refuse(workspace, name, text, errors),
            }
        }
    };
    if content.title().is_empty() {
        content.set_title(name.rsplit_once('.').map_or(name, |parts| parts.0));
    }
    workspace.open(content, Origin::File);
    if !remarks.is_empty() {
        workspace.tell(Notice {
            details: first_few(remarks),
            ..Notice::info(format!("{name} is open."))
        });
    }
}

pub fn described(problems: &[Problem]) -> Vec<String> {
    problems.iter().map(Problem::to_string).collect()
}

pub fn first_few(lines: Vec<String>) -> Vec<String> {
    let more = lines
        .len()
        .checked_sub(MOST_PROBLEMS_SHOWN + 1)
        .map(|more| format!("There are {} more.", more + 1));
    lines.into_iter().take(MOST_PROBLEMS_SHOWN).chain(more).collect()
}

/// Says what is wrong with a text and, if it is meant as our notation, offers to mend it in a new document.
pub fn refuse(workspace: &Workspace, name: &str, text: String, errors: Vec<String>) {
    let can_mend = Document::read_drawn(&text)
        .err()
        .is_some_and(|problems| !text.is_empty() && described(&problems) == errors);
    let mend = workspace.on(move |workspace, ()| {
        workspace.open(MachineDocument::new(Kind::Dfa).into(), Origin::Template);
        workspace.editor.update(|editor| editor.type_source(text.clone()));
        workspace.show(View::Text);
    });
    workspace.open_sheet(None).emit(());
    let notice = Notice::error(format!("{name} could not be opened."), first_few(errors));
    workspace
        .tell(Notice { offer: can_mend.then_some(("Mend it in a new document", mend)), ..notice });
}

/// Several files at once, or an archive, are a class's answers.
pub fn open_dropped(workspace: &Workspace, files: Vec<File>) {
    let Some(first) = files.first().cloned() else { return };
    let is_class = files.len() > 1 || first.name().to_lowercase().ends_with(".zip");
    if workspace.shell.read().sheet == Some(Sheet::Grade)
        || (is_class && workspace.answer().can_be_an_answer())
    {
        workspace.start_grading();
        Grader::add(&workspace.grader, files);
    } else {
        open_file(workspace, first);
    }
}
