//! The selection's toolbar, and the row of buttons along the bottom of the canvas.

use deltastar_diagram::Rect;
use deltastar_editor::{ACTIONS, Action, Editor, Overlay};
use yew::prelude::*;

use super::floating::Floating;
use crate::platform::store::Shared;
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, button, element, flag, icon_button};

/// The actions in the menu of the empty canvas.
const CANVAS_ACTIONS: [&str; 3] = ["Add state", "Add note", "Select all"];

/// Performs an action and hands the keyboard back to the canvas, where its next key belongs.
fn perform(workspace: &Workspace, label: &'static str) -> Callback<MouseEvent> {
    workspace.on(move |workspace, _| {
        workspace.focus_canvas();
        workspace.editor.update(|editor| {
            if let Some(action) = Action::named(label)
                && editor.leave_prompt()
            {
                editor.perform(action);
            }
        });
    })
}

/// Draws the canvas's menu if that is open, or else the toolbar of the selection.
pub fn toolbar(workspace: &Workspace, editor: &Editor, overlay: &Overlay) -> Html {
    if overlay.is_busy || editor.prompt().is_some() {
        return Html::default();
    }
    let anchor = match overlay.menu {
        Some(point) => Some(Rect::spanning(point, point)),
        None => editor.selection().bounds(editor.scene()),
    };
    let Some(beside) = anchor else { return Html::default() };

    let mut buttons = Vec::new();
    for action in ACTIONS {
        let name = match overlay.menu {
            Some(_) => CANVAS_ACTIONS.contains(&action.label).then_some(action.label),
            None => action.button,
        };
        if let Some(name) = name
            && (action.is_available)(editor)
        {
            buttons.push(action_button(workspace, editor, action, name));
        }
    }
    html! {
        <Floating {beside} viewport={editor.viewport} scene={Shared(editor.scene().clone())}>
            <div class="toolbar" role="toolbar" aria-label="Selection">
                {Html::from_iter(buttons)}
            </div>
        </Floating>
    }
}

fn action_button(
    workspace: &Workspace,
    editor: &Editor,
    action: &Action,
    name: &'static str,
) -> Html {
    let title = match action.keys.first() {
        Some(key) => format!("{} ({key})", action.label),
        None => action.label.to_owned(),
    };
    let pressed = action.is_on.map(|is_on| flag(is_on(editor)));
    let onclick = perform(workspace, action.label);
    html! {
        <button type="button" key={name} aria-pressed={pressed} {title} {onclick}>{name}</button>
    }
}

pub fn footer(workspace: &Workspace, editor: &Editor, overlay: &Overlay) -> Html {
    let add_state = Html::from_iter([Icon::PLUS.view(), "Add state".into()]);
    let percent = (editor.viewport.zoom * 100.0).round() as u32;
    html! {
        <div class="canvas-footer">
            {button("", add_state, perform(workspace, "Add state"))}
            {button("", "Note", perform(workspace, "Add note"))}
            {tip(editor, overlay)}
            {button("push-right", "Tidy", perform(workspace, "Tidy"))}
            {button("", "Fit", perform(workspace, "Fit"))}
            <div class="zoom">
                {icon_button("quiet", Icon::MINUS, "Zoom out", perform(workspace, "Zoom out"))}
                <span>{format!("{percent}%")}</span>
                {icon_button("quiet", Icon::PLUS, "Zoom in", perform(workspace, "Zoom in"))}
            </div>
        </div>
    }
}

/// Says what to do next, for a mouse and for a finger. The styles show the one that applies.
fn tip(editor: &Editor, overlay: &Overlay) -> Html {
    let is_empty = editor.scene().states.is_empty();
    let (with_mouse, by_touch) = if overlay.is_picking {
        (
            "Click the target, or choose it with the arrow keys and Enter.",
            "Tap the target, or an empty spot for a new state.",
        )
    } else if is_empty {
        (
            "Double-click anywhere to add the first state.",
            "Double-tap anywhere to add the first state.",
        )
    } else {
        (
            "Double-click to add a state. Drag from its rim to connect.",
            "Double-tap to add a state. Drag from its rim to connect.",
        )
    };
    let is_urgent = is_empty || overlay.is_picking;
    html! {
        <p id="canvas-tip" class={classes!("tip", is_urgent.then_some("urgent"))}>
            {element("span", "with-mouse", with_mouse)}
            {element("span", "by-touch", by_touch)}
        </p>
    }
}
