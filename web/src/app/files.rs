//! Opening files: by the picker, by dropping, and by pasting.

use deltastar_core::Kind;
use deltastar_formats::{Content, Document, LARGEST_FILE, Link, Problem, decode, read};
use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, EventTarget, File, FileList, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::converter::{self, Converted};
use super::exercise::Grader;
use super::keeper::Origin;
use super::keys::canvas_has_keys;
use super::library::backup;
use super::shell::Notice;
use super::work::Work;
use super::{Sheet, View, Workspace};
use crate::browser::listen;

const MOST_PROBLEMS_SHOWN: usize = 3;

pub fn picker(workspace: &Workspace) -> Html {
    let onchange = workspace.on(|workspace, event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            open_file(workspace, file);
        }
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    });
    html! { <input type="file" id="picker" hidden=true aria-label="File to open" {onchange} oncancel={workspace.open_sheet(None)}/> }
}

pub fn pick(workspace: &Workspace) {
    workspace.shell.update(|shell| shell.sheet = None);
    document().get_element_by_id("picker").inspect(|picker| picker.unchecked_ref::<HtmlElement>().click());
}

fn open_file(workspace: &Workspace, file: File) {
    let workspace = workspace.clone();
    spawn_local(async move {
        let name = file.name();
        let fail = |cause: String| workspace.tell(Notice::error(format!("{name} could not be opened."), vec![cause]));
        let start = file.slice_with_i32_and_i32(0, LARGEST_FILE as i32 + 1).unwrap_or_else(|_| file.clone().into());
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

/// Our own notation opens at once. Anything else, and any error, goes to the importers.
async fn open_bytes(workspace: &Workspace, name: &str, bytes: &[u8]) {
    let own = decode(bytes).ok().filter(|text| !Content::needs_importer(text)).and_then(|text| Work::read(&text).ok());
    let (mut content, remarks) = match own {
        Some((content, warnings)) => (content, described(&warnings)),
        None => {
            let Converted { text, remarks, errors, .. } = converter::read(bytes).await;
            match Work::read(&text) {
                Ok((content, _)) if errors.is_empty() => (content, remarks),
                Err(problems) if errors.is_empty() => return refuse(workspace, name, text, described(&problems)),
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
        workspace.tell(Notice { details: first_few(remarks), ..Notice::info(format!("{name} is open.")) });
    }
}

/// A shared document joins the library only once the visitor changes it, and its notation lasts only for this visit.
pub fn open_link(workspace: &Workspace, Link { source, input, slide, step, notation }: Link) {
    workspace.open_sheet(None).emit(());
    match Work::read(&source) {
        Ok((content, _)) => workspace.open(content, Origin::Template),
        Err(problems) => return refuse(workspace, "The link’s document", source, described(&problems)),
    }
    notation.inspect(|&notation| workspace.editor.update(|editor| editor.set_notation(notation)));
    workspace.change_deck(|deck, editor| deck.go_to(editor, slide));
    input.inspect(|word| workspace.set_input(word));
    if step > 0 {
        workspace.cue(crate::run::Cue::Seek(step));
    }
}

pub fn described(problems: &[Problem]) -> Vec<String> {
    problems.iter().map(Problem::to_string).collect()
}

pub fn first_few(lines: Vec<String>) -> Vec<String> {
    let more = lines.len().checked_sub(MOST_PROBLEMS_SHOWN + 1).map(|more| format!("There are {} more.", more + 1));
    lines.into_iter().take(MOST_PROBLEMS_SHOWN).chain(more).collect()
}

/// Says what is wrong with a text and, if it is meant as our notation, offers to mend it in a new document.
pub fn refuse(workspace: &Workspace, name: &str, text: String, errors: Vec<String>) {
    let can_mend =
        Content::read(&text).err().is_some_and(|problems| !text.is_empty() && described(&problems) == errors);
    let mend = workspace.on(move |workspace, ()| {
        workspace.open(Document::new(Kind::Dfa).into(), Origin::Template);
        workspace.editor.update(|editor| editor.type_source(text.clone()));
        workspace.show(View::Text);
    });
    workspace.open_sheet(None).emit(());
    let notice = Notice::error(format!("{name} could not be opened."), first_few(errors));
    workspace.tell(Notice { offer: can_mend.then_some(("Mend it in a new document", mend)), ..notice });
}

/// Adds copied states to the diagram, or opens a machine of another kind as a new document.
pub fn paste(workspace: &Workspace, text: String) {
    let fits = workspace.is_drawing()
        && !Content::needs_importer(&text)
        && read(&text).is_ok_and(|reading| workspace.editor.update(|editor| editor.paste(&reading.document)));
    if !fits && !workspace.is_embedded {
        let workspace = workspace.clone();
        spawn_local(async move { open_bytes(&workspace, "The pasted text", text.as_bytes()).await });
    }
}

/// Several files at once, or an archive, are a class's answers.
fn drop_files(workspace: &Workspace, files: &FileList) {
    let Some(first) = files.get(0) else { return };
    let is_class = files.length() > 1 || first.name().to_lowercase().ends_with(".zip");
    if workspace.shell.read().sheet == Some(Sheet::Grade) || (is_class && workspace.answer().can_be_an_answer()) {
        workspace.start_grading();
        Grader::add(&workspace.grader, files);
    } else {
        open_file(workspace, first);
    }
}

pub fn attach(workspace: &Workspace) -> Vec<EventListener> {
    let on_drag = |name, is_over| {
        let workspace = workspace.clone();
        listen(&window(), name, move |event: &DragEvent| {
            let Some(transfer) = event.data_transfer().filter(|transfer| transfer.types().includes(&"Files".into(), 0))
            else {
                return;
            };
            event.prevent_default();
            workspace.shell.update_if(|shell| std::mem::replace(&mut shell.is_dropping, is_over) != is_over);
            transfer.files().filter(|_| name == "drop").inspect(|files| drop_files(&workspace, files));
        })
    };
    let mut listeners = vec![on_drag("dragover", true), on_drag("dragleave", false), on_drag("drop", false)];
    listeners.extend(attach_clipboard(workspace, &window()));
    listeners
}

pub fn attach_clipboard(workspace: &Workspace, target: &EventTarget) -> [EventListener; 3] {
    ["copy", "cut", "paste"].map(|name| {
        let workspace = workspace.clone();
        listen(target, name, move |event: &ClipboardEvent| {
            let Some(data) = event.clipboard_data().filter(|_| canvas_has_keys(&workspace)) else { return };
            let copied = workspace.editor.read().copy();
            match (name, data.files().and_then(|files| files.get(0)), copied) {
                ("paste", Some(file), _) if !workspace.is_embedded => open_file(&workspace, file),
                ("paste", ..) => paste(&workspace, data.get_data("text/plain").unwrap_or_default()),
                (_, _, Some(text)) => _ = data.set_data("text/plain", &text),
                (_, _, None) => return,
            }
            event.prevent_default();
            if name == "cut" {
                workspace.editor.update(|editor| editor.delete(&editor.selection().clone()));
            }
        })
    })
}
