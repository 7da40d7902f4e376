//! The keyboard, outside of fields and dialogs.

use std::cell::Cell;

use deltastar_editor::Editor;
use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::named_actions;
use crate::platform::dom::{listen, started_in};
use crate::screens::machine::run::Cue;
use crate::state::shell::View;
use crate::state::workspace::Workspace;

/// Space plays when it is let go, unless it was held to pan.
#[derive(Default)]
pub struct SpaceKey {
    is_held: Cell<bool>,
    has_panned: Cell<bool>,
}

impl SpaceKey {
    pub fn is_held(&self) -> bool {
        self.is_held.get()
    }

    /// Whether a press should pan.
    pub fn use_for_panning(&self) -> bool {
        self.has_panned.set(self.is_held());
        self.is_held()
    }
}

/// A key as commands name it: `Ctrl+Shift+Z`, `→`, `?`.
fn name_of(event: &KeyboardEvent) -> String {
    let key = event.key();
    let named = [
        ("ArrowLeft", "←"),
        ("ArrowRight", "→"),
        ("ArrowUp", "↑"),
        ("ArrowDown", "↓"),
        (" ", "Space"),
    ];
    let is_sign = key.len() == 1 && !key.starts_with(|c: char| c.is_ascii_alphabetic());
    let has_ctrl = event.ctrl_key() || event.meta_key();
    let has_shift = event.shift_key() && !is_sign && (has_ctrl || key.len() > 1);
    let modifiers = [(has_ctrl, "Ctrl+"), (event.alt_key(), "Alt+"), (has_shift, "Shift+")];
    let key = if key.len() == 1 { key.to_ascii_uppercase() } else { key };
    let key = named.iter().find(|pair| pair.0 == key).map_or(key.as_str(), |pair| pair.1);
    modifiers
        .into_iter()
        .filter(|modifier| modifier.0)
        .map(|modifier| modifier.1)
        .chain([key])
        .collect()
}

/// Whether the keyboard is on the canvas, or on nothing at all while the canvas shows.
pub fn canvas_has_keys(workspace: &Workspace) -> bool {
    let shell = workspace.shell.read();
    let has = |selector| workspace.root.query_selector(selector).is_ok_and(|found| found.is_some());
    let is_on_nothing = !workspace.is_embedded
        && document().active_element().is_none_or(|element| element.tag_name() == "BODY");
    let is_on_canvas = has("svg.canvas:focus-within") || is_on_nothing;
    shell.view == View::Diagram
        && shell.sheet.is_none()
        && shell.presentation.is_none()
        && is_on_canvas
        && (workspace.is_drawing() || is_on_nothing)
}

/// Whether the control with the keyboard has its own use for the key.
fn belongs_to_control(event: &KeyboardEvent, key: &str) -> bool {
    if started_in(event, ".source textarea") {
        !matches!(key, "Ctrl+K" | "Ctrl+O" | "Ctrl+S" | "Ctrl+Z" | "Ctrl+Y" | "Ctrl+Shift+Z")
    } else if started_in(event, "input[type=range]") {
        matches!(key, "←" | "→" | "↑" | "↓" | "Home" | "End")
    } else if started_in(event, "input, textarea, select, .popup, .prompt") {
        !matches!(key, "Ctrl+K" | "Ctrl+O" | "Ctrl+S")
    } else {
        started_in(event, "button, a, summary") && matches!(key, "Space" | "Enter")
    }
}

/// Returns whether the key was used.
fn press(workspace: &Workspace, key: &str) -> bool {
    if workspace.editor.read().overlay().is_picking {
        let aim: Option<fn(&mut Editor)> = match key {
            "→" | "↓" | "Tab" => Some(|editor| editor.pick_next(1)),
            "←" | "↑" | "Shift+Tab" => Some(|editor| editor.pick_next(-1)),
            "Enter" => Some(Editor::confirm_pick),
            _ => None,
        };
        if let Some(aim) = aim {
            workspace.editor.update(aim);
            return true;
        }
    }
    match key {
        "Escape" => workspace.editor.update(Editor::escape),
        "Space" => workspace.editor.update_if(|_| !workspace.space.is_held.replace(true)),
        _ => {
            // Letters still draw after a click on a button; arrows then belong to the run.
            let is_drawing_key = !matches!(key, "←" | "→" | "↑" | "↓");
            let may_draw = canvas_has_keys(workspace)
                || (is_drawing_key && workspace.shell.read().view == View::Diagram);
            let fits = |named_action: &named_actions::NamedAction| {
                named_action.is_available
                    && named_action.keys.contains(&key)
                    && (may_draw || !named_action.needs_canvas)
            };
            let Some(named_action) = named_actions::keyed(workspace).into_iter().find(fits) else {
                return false;
            };
            if named_action.needs_canvas && !canvas_has_keys(workspace) {
                workspace.focus_canvas();
            }
            named_action.run.emit(());
        }
    }
    true
}

pub fn attach(workspace: &Workspace, target: &web_sys::EventTarget) -> [EventListener; 3] {
    let (down, up, space) = (workspace.clone(), workspace.clone(), workspace.space.clone());
    [
        listen(target, "keydown", move |event: &KeyboardEvent| {
            // Autofill sends key events that have no key.
            if event.default_prevented()
                || down.shell.read().sheet.is_some()
                || down.shell.read().presentation.is_some()
                || !event.is_instance_of::<KeyboardEvent>()
            {
                return;
            }
            let key = name_of(event);
            if !belongs_to_control(event, &key) && press(&down, &key) {
                event.prevent_default();
            }
        }),
        listen(target, "keyup", move |event: &KeyboardEvent| {
            if up.space.is_held() && event.key() == " " {
                up.editor.update(|_| up.space.is_held.set(false));
                if !up.space.has_panned.take() {
                    up.cue(Cue::Toggle);
                }
            }
        }),
        listen(&window(), "blur", move |_: &Event| space.is_held.set(false)),
    ]
}
