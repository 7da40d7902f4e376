//! The selection's toolbar, and the row of buttons along the bottom of the canvas.

use deltastar_diagram::Rect;
use deltastar_editor::{ACTIONS, Action, Editor, Overlay};
use yew::prelude::*;

use super::floating::Floating;
use crate::platform::store::Shared;
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, button, element, flag, icon_button};

/// Performs an action and hands the keyboard back to the canvas, where its next key belongs.
fn perform(workspace: &Workspace, label: &'static str) -> Callback<MouseEvent> {
    workspace.on(move |workspace, _| {
        workspace.focus_canvas();
        workspace.editor.update(|editor| {
            Action::named(label)
                .is_some_and(|action| editor.leave_prompt() && editor.perform(action))
        });
    })
}

pub fn toolbar(workspace: &Workspace, editor: &Editor, overlay: &Overlay) -> Html {
    let on_canvas = overlay.menu.map(|point| Rect::spanning(point, point));
    let Some(beside) = on_canvas.or_else(|| editor.selection().bounds(editor.scene())) else {
        return Html::default();
    };
    if overlay.is_busy || editor.prompt().is_some() {
        return Html::default();
    }
    let name = |action: &Action| match on_canvas {
        Some(_) => {
            ["Add state", "Add note", "Select all"].contains(&action.label).then_some(action.label)
        }
        None => action.button,
    };
    let buttons = ACTIONS.iter().filter(|action| (action.is_available)(editor)).filter_map(|action| {
        let title = action.keys.first().map_or(action.label.to_owned(), |key| format!("{} ({key})", action.label));
        let pressed = action.is_on.map(|is_on| flag(is_on(editor)));
        let name = name(action)?;
        Some(html! { <button type="button" key={name} aria-pressed={pressed} {title} onclick={perform(workspace, action.label)}>{name}</button> })
    });
    html! {
        <Floating {beside} viewport={editor.viewport} scene={Shared(editor.scene().clone())}>
            <div class="toolbar" role="toolbar" aria-label="Selection">{buttons.collect::<Html>()}</div>
        </Floating>
    }
}

pub fn footer(workspace: &Workspace, editor: &Editor, overlay: &Overlay) -> Html {
    let [with_mouse, by_touch] = match editor.scene().states.len() {
        _ if overlay.is_picking => [
            "Click the target, or choose it with the arrow keys and Enter.",
            "Tap the target, or an empty spot for a new state.",
        ],
        0 => [
            "Double-click anywhere to add the first state.",
            "Double-tap anywhere to add the first state.",
        ],
        _ => [
            "Double-click to add a state. Drag from its rim to connect.",
            "Double-tap to add a state. Drag from its rim to connect.",
        ],
    };
    html! {
        <div class="canvas-footer">
            {button("", Html::from_iter([Icon::PLUS.view(), "Add state".into()]), perform(workspace, "Add state"))}
            {button("", "Note", perform(workspace, "Add note"))}
            <p id="canvas-tip" class={classes!("tip", (editor.scene().states.is_empty() || overlay.is_picking).then_some("urgent"))}>
                {element("span", "with-mouse", with_mouse)}{element("span", "by-touch", by_touch)}
            </p>
            {button("push-right", "Tidy", perform(workspace, "Tidy"))}
            {button("", "Fit", perform(workspace, "Fit"))}
            <div class="zoom">
                {icon_button("quiet", Icon::MINUS, "Zoom out", perform(workspace, "Zoom out"))}
                <span>{format!("{}%", (editor.viewport.zoom * 100.0).round() as u32)}</span>
                {icon_button("quiet", Icon::PLUS, "Zoom in", perform(workspace, "Zoom in"))}
            </div>
        </div>
    }
}
