//! Turns the browser's pointer, wheel and focus events into the editor's.

use deltastar_core::StateId;
use deltastar_diagram::{Hit, Point};
use deltastar_editor::{Editor, Pointer};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use crate::platform::dom::{focus_in_place, listen, origin};
use crate::state::workspace::Workspace;

const LONG_PRESS_MS: u32 = 520;

fn place(svg: &Element, event: &MouseEvent) -> Point {
    let corner = svg.get_bounding_client_rect();
    Point::new(
        f64::from(event.client_x()) - corner.left(),
        f64::from(event.client_y()) - corner.top(),
    )
}

fn pointer(svg: &Element, event: &PointerEvent) -> Pointer {
    Pointer {
        id: event.pointer_id(),
        at: place(svg, event),
        is_touch: event.pointer_type() == "touch",
        shift: event.shift_key(),
        pans: event.button() == 1,
        milliseconds: event.time_stamp(),
    }
}

pub fn attach(svg: &Element, workspace: &Workspace) -> Vec<EventListener> {
    let on_pointer = |name, handle: fn(&mut Editor, Pointer) -> bool| {
        let (own, editor) = (svg.clone(), workspace.editor.clone());
        listen(svg, name, move |event: &PointerEvent| {
            editor.update_if(|editor| handle(editor, pointer(&own, event)))
        })
    };
    let editor = workspace.editor.clone();
    vec![
        on_press(svg, workspace.clone()),
        on_pointer("pointermove", Editor::pointer_move),
        on_pointer("pointerup", |editor, pointer| {
            editor.pointer_up(pointer);
            true
        }),
        listen(svg, "pointerup", {
            let workspace = workspace.clone();
            move |_: &Event| {
                if workspace.editor.read().prompt().is_none() {
                    workspace.focus_canvas();
                }
            }
        }),
        on_pointer("pointercancel", |editor, _| {
            editor.pointer_cancel();
            true
        }),
        on_pointer("pointerleave", |editor, _| editor.pointer_leave()),
        on_wheel(svg, workspace.clone()),
        // Without these the browser would move the focus, click what has just appeared under a finger, or show its own menu.
        listen(svg, "mousedown", Event::prevent_default),
        listen(svg, "contextmenu", Event::prevent_default),
        listen(svg, "touchend", |event: &Event| {
            if event.cancelable() {
                event.prevent_default();
            }
        }),
        listen(svg, "focusin", move |event: &Event| {
            if let Some(item) =
                origin(event).and_then(|element| item_named(&element.get_attribute("data-item")?))
            {
                editor.update(|editor| {
                    editor.select(item.into());
                    editor.reveal_selection();
                });
            }
        }),
    ]
}

fn item_named(key: &str) -> Option<Hit> {
    let mut words = key.split(' ');
    let (kind, first) = (words.next()?, words.next()?.parse().ok()?);
    Some(match kind {
        "state" => Hit::State(StateId(first)),
        "edge" => Hit::Edge((StateId(first), StateId(words.next()?.parse().ok()?))),
        _ => Hit::Note(first as usize),
    })
}

fn on_press(svg: &Element, workspace: Workspace) -> EventListener {
    let own = svg.clone();
    let mut long_press = None;
    listen(svg, "pointerdown", move |event: &PointerEvent| {
        let mut press = pointer(&own, event);
        press.pans |= workspace.space.use_for_panning();
        let editor = workspace.editor.clone();
        if event.button() == 2 {
            editor.update(|editor| editor.ask_for_menu(press));
        } else {
            _ = own.set_pointer_capture(press.id);
            editor.update(|editor| editor.pointer_down(press));
        }
        // In someone's page a finger may only be scrolling past, so there it takes a whole tap.
        if editor.read().prompt().is_none() && !(workspace.is_embedded && press.is_touch) {
            focus_in_place(&own);
        }
        let hold = move || editor.update(|editor| editor.long_press(press));
        long_press.replace(press.is_touch.then(|| Timeout::new(LONG_PRESS_MS, hold)));
    })
}

/// A mouse wheel and a pinch zoom; two fingers on a trackpad pan. The first event of a burst decides which it is.
fn on_wheel(svg: &Element, workspace: Workspace) -> EventListener {
    let own = svg.clone();
    let (mut last_time, mut is_wheel) = (f64::MIN, false);
    listen(svg, "wheel", move |event: &WheelEvent| {
        if workspace.is_embedded && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let in_lines = event.delta_mode() != WheelEvent::DOM_DELTA_PIXEL;
        let delta =
            Point::new(event.delta_x(), event.delta_y()) * if in_lines { 33.0 } else { 1.0 };
        if event.time_stamp() - std::mem::replace(&mut last_time, event.time_stamp()) > 250.0 {
            is_wheel = delta.x == 0.0 && (in_lines || delta.y.abs() >= 50.0);
        }
        workspace.editor.update(|editor| {
            if is_wheel || event.ctrl_key() {
                let rate = if is_wheel { 0.0015 } else { 0.01 };
                editor.viewport.zoom_at(
                    place(&own, event),
                    js_sys::Math::exp(-(delta.y * rate).clamp(-0.5, 0.5)),
                );
            } else {
                editor.viewport.pan(delta * -1.0);
            }
        });
    })
}
