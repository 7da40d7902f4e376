//! The keyboard, outside of fields and dialogs.

use deltastar_editor::{Cue, Editor};
use gloo::events::EventListener;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::EventTarget;
use yew::prelude::*;

use super::named_actions::{self, NamedAction};
use super::shell::View;
use super::workspace::Workspace;
use crate::platform::dom::{listen, started_in};

const ARROWS: [&str; 4] = ["←", "→", "↑", "↓"];
/// These work in every field.
const GLOBAL_KEYS: [&str; 3] = ["Ctrl+K", "Ctrl+O", "Ctrl+S"];
const UNDO_KEYS: [&str; 3] = ["Ctrl+Z", "Ctrl+Y", "Ctrl+Shift+Z"];

/// Listens on `target` for as long as the result is kept.
pub fn attach(workspace: &Workspace, target: &EventTarget) -> [EventListener; 3] {
    let for_down = workspace.clone();
    let for_up = workspace.clone();
    let for_blur = workspace.clone();
    [
        listen(target, "keydown", move |event| key_down(&for_down, event)),
        listen(target, "keyup", move |event| key_up(&for_up, event)),
        listen(&window(), "blur", move |_: &Event| _ = for_blur.space.release()),
    ]
}

fn key_down(workspace: &Workspace, event: &KeyboardEvent) {
    // Autofill sends key events that have no key.
    let is_key = event.is_instance_of::<KeyboardEvent>();
    if !is_key || event.default_prevented() || workspace.shell.read().is_covered() {
        return;
    }
    let key = name_of(event);
    if !belongs_to_control(event, &key) && press(workspace, &key) {
        event.prevent_default();
    }
}

fn key_up(workspace: &Workspace, event: &KeyboardEvent) {
    if !workspace.space.is_held() || event.key() != " " {
        return;
    }
    // This goes through the store so that the canvas changes its cursor back.
    let should_play = workspace.open.update(|_| workspace.space.release());
    if should_play {
        workspace.cue(Cue::Toggle);
    }
}

/// Returns the key as actions name it, like `Ctrl+Shift+Z`, `→` or `?`.
fn name_of(event: &KeyboardEvent) -> String {
    let key = event.key();
    let is_character = key.len() == 1;
    let is_letter = is_character && key.starts_with(|c: char| c.is_ascii_alphabetic());
    let has_ctrl = event.ctrl_key() || event.meta_key();

    let mut name = String::new();
    if has_ctrl {
        name += "Ctrl+";
    }
    if event.alt_key() {
        name += "Alt+";
    }
    // Shift is part of typing a sign or a capital, and does not count then.
    if event.shift_key() && (!is_character || (is_letter && has_ctrl)) {
        name += "Shift+";
    }
    match key.as_str() {
        "ArrowLeft" => name += "←",
        "ArrowRight" => name += "→",
        "ArrowUp" => name += "↑",
        "ArrowDown" => name += "↓",
        " " => name += "Space",
        _ if is_letter => name += &key.to_ascii_uppercase(),
        _ => name += &key,
    }
    name
}

/// Tells whether the control with the keyboard has its own use for the key.
fn belongs_to_control(event: &KeyboardEvent, key: &str) -> bool {
    if started_in(event, ".source textarea") {
        !GLOBAL_KEYS.contains(&key) && !UNDO_KEYS.contains(&key)
    } else if started_in(event, "input[type=range]") {
        ARROWS.contains(&key) || matches!(key, "Home" | "End")
    } else if started_in(event, "input, textarea, select, .popup, .prompt") {
        !GLOBAL_KEYS.contains(&key)
    } else {
        started_in(event, "button, a, summary") && matches!(key, "Space" | "Enter")
    }
}

/// Returns whether the key was used.
fn press(workspace: &Workspace, key: &str) -> bool {
    let is_picking = workspace.editor.read().is_some_and(|editor| editor.overlay().is_picking);
    if is_picking && let Some(aim) = aiming(key) {
        workspace.editor.update(aim);
        return true;
    }
    match key {
        "Escape" => _ = workspace.editor.update(Editor::escape),
        // This goes through the store so that the canvas changes its cursor.
        "Space" => workspace.open.update_if(|_| workspace.space.press()),
        _ => return run_action(workspace, key),
    }
    true
}

/// Returns what a key does while the target of a new arrow is being picked.
fn aiming(key: &str) -> Option<fn(&mut Editor)> {
    match key {
        "→" | "↓" | "Tab" => Some(|editor| editor.pick_next(1)),
        "←" | "↑" | "Shift+Tab" => Some(|editor| editor.pick_next(-1)),
        "Enter" => Some(Editor::confirm_pick),
        _ => None,
    }
}

/// Runs the first available action with this key. Returns whether there is one.
fn run_action(workspace: &Workspace, key: &str) -> bool {
    let is_on_canvas = workspace.canvas_has_keys();
    // Letters still draw after a click on a button, but the arrows then belong to the run.
    let may_draw = is_on_canvas || (!ARROWS.contains(&key) && workspace.view() == View::Diagram);
    let fits = |action: &NamedAction| {
        action.is_available && action.keys.contains(&key) && (may_draw || !action.needs_canvas)
    };
    let Some(action) = named_actions::keyed(workspace).into_iter().find(fits) else {
        return false;
    };
    if action.needs_canvas && !is_on_canvas {
        workspace.focus_canvas();
    }
    action.run.emit(());
    true
}
