//! Opening files: by the picker, by dropping, and by pasting.

use deltastar_core::Kind;
use deltastar_formats::{Content, Document, LARGEST_FILE, Link, Problem, decode, read};
use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, EventTarget, File, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::keeper::Origin;
use super::keys::canvas_has_keys;
use super::shell::Notice;
use super::{View, Workspace};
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
        match decode(&js_sys::Uint8Array::new(&buffer).to_vec()) {
            Ok(text) => open_text(&workspace, &name, text),
            Err(problem) => fail(problem.to_string()),
        }
    });
}

fn open_text(workspace: &Workspace, name: &str, text: String) {
    let (mut content, warnings) = match Content::read(&text) {
        Ok(reading) => reading,
        Err(problems) => return refuse(workspace, name, text, &problems),
    };
    if content.title().is_empty() {
        name.rsplit_once('.').map_or(name, |parts| parts.0).clone_into(content.title_mut());
    }
    workspace.open(content, Origin::File);
    if !warnings.is_empty() {
        workspace
            .tell(Notice { details: listed(&warnings), ..Notice::info(format!("{name} is open, except for this:")) });
    }
}

/// A shared document joins the library only once the visitor changes it, and its notation lasts only for this visit.
pub fn open_link(workspace: &Workspace, Link { source, input, slide, step, notation }: Link) {
    workspace.open_sheet(None).emit(());
    match Content::read(&source) {
        Ok((content, _)) => workspace.open(content, Origin::Template),
        Err(problems) => return refuse(workspace, "The link’s document", source, &problems),
    }
    notation.inspect(|&notation| workspace.editor.update(|editor| editor.set_notation(notation)));
    workspace.change_deck(|deck, editor| deck.go_to(editor, slide));
    input.inspect(|word| workspace.editor.update(|editor| editor.set_input(word)));
    workspace.session.update(|session| session.seek(step));
}

fn listed(problems: &[Problem]) -> Vec<String> {
    let more = problems.len().checked_sub(MOST_PROBLEMS_SHOWN + 1).map(|more| format!("There are {} more.", more + 1));
    problems.iter().take(MOST_PROBLEMS_SHOWN).map(Problem::to_string).chain(more).collect()
}

/// Says what is wrong with a text, and offers to mend it in a new document.
pub fn refuse(workspace: &Workspace, name: &str, text: String, problems: &[Problem]) {
    let mend = workspace.on(move |workspace, ()| {
        workspace.open(Document::new(Kind::Dfa).into(), Origin::Template);
        workspace.editor.update(|editor| editor.type_source(text.clone()));
        workspace.show(View::Text);
    });
    workspace.open_sheet(None).emit(());
    let notice = Notice::error(format!("{name} could not be opened."), listed(problems));
    workspace.tell(Notice { offer: Some(("Mend it in a new document", mend)), ..notice });
}

/// Adds copied states to the diagram, or opens a machine of another kind as a new document.
pub fn paste(workspace: &Workspace, text: String) {
    let fits = read(&text).is_ok_and(|reading| workspace.editor.update(|editor| editor.paste(&reading.document)));
    if !fits && !workspace.is_embedded {
        open_text(workspace, "The pasted text", text);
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
            if let Some(file) = transfer.files().and_then(|files| files.get(0)).filter(|_| name == "drop") {
                open_file(&workspace, file);
            }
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
