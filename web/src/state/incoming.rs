//! The ways by which files and text come in: the picker, dropping and the clipboard.

use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, EventTarget, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::workspace::Workspace;
use crate::app::keys::canvas_has_keys;
use crate::app::lazy_routes::Command;
use crate::platform::dom::{files_of, listen};

pub fn picker(workspace: &Workspace) -> Html {
    let onchange = workspace.on(|workspace, event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            workspace.send(Command::OpenFile(file));
        }
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    });
    html! { <input type="file" id="picker" hidden=true aria-label="File to open" {onchange} oncancel={workspace.open_sheet(None)}/> }
}

pub fn pick(workspace: &Workspace) {
    workspace.shell.update(|shell| shell.sheet = None);
    document()
        .get_element_by_id("picker")
        .inspect(|picker| picker.unchecked_ref::<HtmlElement>().click());
}

pub fn attach(workspace: &Workspace) -> Vec<EventListener> {
    let on_drag = |name, is_over| {
        let workspace = workspace.clone();
        listen(&window(), name, move |event: &DragEvent| {
            let Some(transfer) = event
                .data_transfer()
                .filter(|transfer| transfer.types().includes(&"Files".into(), 0))
            else {
                return;
            };
            event.prevent_default();
            workspace
                .shell
                .update_if(|shell| std::mem::replace(&mut shell.is_dropping, is_over) != is_over);
            if name == "drop" {
                workspace.send(Command::DropFiles(files_of(transfer.files())));
            }
        })
    };
    let mut listeners =
        vec![on_drag("dragover", true), on_drag("dragleave", false), on_drag("drop", false)];
    listeners.extend(attach_clipboard(workspace, &window()));
    listeners
}

pub fn attach_clipboard(workspace: &Workspace, target: &EventTarget) -> [EventListener; 3] {
    ["copy", "cut", "paste"].map(|name| {
        let workspace = workspace.clone();
        listen(target, name, move |event: &ClipboardEvent| {
            let Some(data) = event.clipboard_data().filter(|_| canvas_has_keys(&workspace)) else {
                return;
            };
            let copied = workspace.editor.read().copy();
            match (name, data.files().and_then(|files| files.get(0)), copied) {
                ("paste", Some(file), _) if !workspace.is_embedded => {
                    workspace.send(Command::OpenFile(file))
                }
                ("paste", ..) => {
                    workspace.send(Command::Paste(data.get_data("text/plain").unwrap_or_default()))
                }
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
