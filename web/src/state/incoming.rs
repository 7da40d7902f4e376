//! The ways by which files and text come in: the picker, dropping and the clipboard.

use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, EventTarget, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::routes::Command;
use super::workspace::Workspace;
use crate::platform::dom::{files_of, listen};

const PICKER_ID: &str = "picker";

/// Draws the hidden input through which files are picked.
pub fn picker(workspace: &Workspace) -> Html {
    let onchange = workspace.on(|workspace, event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = files_of(input.files()).into_iter().next() {
            workspace.send(Command::OpenFile(file));
        }
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    });
    html! {
        <input
            type="file"
            id={PICKER_ID}
            hidden=true
            aria-label="File to open"
            {onchange}
            oncancel={workspace.open_sheet(None)}
        />
    }
}

/// Asks the user for a file. What the file is picked for, if anything, stays as it is.
pub fn pick(workspace: &Workspace) {
    workspace.shell.update(|shell| shell.sheet = None);
    if let Some(picker) = document().get_element_by_id(PICKER_ID) {
        picker.unchecked_ref::<HtmlElement>().click();
    }
}

/// Listens on the window for dropped files, and for the clipboard.
pub fn attach(workspace: &Workspace) -> Vec<EventListener> {
    let mut listeners = vec![
        listen_for_files(workspace, "dragover", |workspace, _| show_drop_zone(workspace, true)),
        listen_for_files(workspace, "dragleave", |workspace, _| show_drop_zone(workspace, false)),
        listen_for_files(workspace, "drop", |workspace, transfer| {
            show_drop_zone(workspace, false);
            workspace.send(Command::DropFiles(files_of(transfer.files())));
        }),
    ];
    listeners.extend(attach_clipboard(workspace, &window()));
    listeners
}

/// Listens for a drag event that carries files, which the browser would otherwise open itself.
fn listen_for_files(
    workspace: &Workspace,
    event_name: &'static str,
    handle: fn(&Workspace, &DataTransfer),
) -> EventListener {
    let workspace = workspace.clone();
    listen(&window(), event_name, move |event: &DragEvent| {
        if let Some(transfer) = event.data_transfer()
            && transfer.types().includes(&"Files".into(), 0)
        {
            event.prevent_default();
            handle(&workspace, &transfer);
        }
    })
}

fn show_drop_zone(workspace: &Workspace, is_shown: bool) {
    if workspace.shell.read().is_dropping != is_shown {
        workspace.shell.update(|shell| shell.is_dropping = is_shown);
    }
}

/// Does a clipboard action, and returns whether there was anything to do.
type ClipboardAction = fn(&Workspace, &DataTransfer) -> bool;

/// Listens for copy, cut and paste, which act while the canvas has the keyboard.
pub fn attach_clipboard(workspace: &Workspace, target: &EventTarget) -> [EventListener; 3] {
    let actions: [(&str, ClipboardAction); 3] = [("copy", copy), ("cut", cut), ("paste", paste)];
    actions.map(|(event_name, action)| {
        let workspace = workspace.clone();
        listen(target, event_name, move |event: &ClipboardEvent| {
            if let Some(clipboard) = event.clipboard_data()
                && workspace.canvas_has_keys()
                && action(&workspace, &clipboard)
            {
                event.prevent_default();
            }
        })
    })
}

fn copy(workspace: &Workspace, clipboard: &DataTransfer) -> bool {
    let Some(text) = workspace.editor.read().and_then(|editor| editor.copy()) else { return false };
    _ = clipboard.set_data("text/plain", &text);
    true
}

fn cut(workspace: &Workspace, clipboard: &DataTransfer) -> bool {
    if !copy(workspace, clipboard) {
        return false;
    }
    workspace.editor.update(|editor| editor.delete(&editor.selection().clone()));
    true
}

fn paste(workspace: &Workspace, clipboard: &DataTransfer) -> bool {
    let command = match files_of(clipboard.files()).into_iter().next() {
        Some(file) if !workspace.is_embedded => Command::OpenFile(file),
        _ => Command::Paste(clipboard.get_data("text/plain").unwrap_or_default()),
    };
    workspace.send(command);
    true
}
