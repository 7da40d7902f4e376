//! Turns the browser's pointer, wheel and focus events into the editor's.

use deltastar_diagram::Point;
use deltastar_editor::{Editor, Pointer};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use crate::components::diagram::item_with_key;
use crate::platform::dom::{focus_in_place, listen, origin};
use crate::state::workspace::Workspace;

const LONG_PRESS_MS: u32 = 520;
/// The browser's numbers for the buttons of a mouse.
const MIDDLE_BUTTON: i16 = 1;
const RIGHT_BUTTON: i16 = 2;
/// The pixels to a line, for a wheel that counts in lines.
const LINE_HEIGHT: f64 = 33.0;
/// A pause this long ends a burst of wheel events.
const BURST_PAUSE_MS: f64 = 250.0;
/// A notch of a mouse wheel scrolls at least this many pixels, and a trackpad starts with fewer.
const MIN_WHEEL_NOTCH: f64 = 50.0;
/// The logarithm of the zoom factor for each pixel scrolled, and its bound for one event.
const WHEEL_ZOOM_RATE: f64 = 0.0015;
const PINCH_ZOOM_RATE: f64 = 0.01;
const MAX_ZOOM_EXPONENT: f64 = 0.5;

/// Returns the listeners that drive the editor from `svg` for as long as they are kept.
pub fn attach(svg: &Element, workspace: &Workspace) -> Vec<EventListener> {
    vec![
        on_press(svg, workspace.clone()),
        on_pointer(svg, workspace, "pointermove", Editor::pointer_move),
        on_pointer(svg, workspace, "pointerup", |editor, pointer| {
            editor.pointer_up(pointer);
            true
        }),
        focus_on_release(svg, workspace.clone()),
        on_pointer(svg, workspace, "pointercancel", |editor, _| {
            editor.pointer_cancel();
            true
        }),
        on_pointer(svg, workspace, "pointerleave", |editor, _| editor.pointer_leave()),
        on_wheel(svg, workspace.clone()),
        // Without these the browser would move the focus, show its own menu, or click what has just
        // appeared under a finger.
        listen(svg, "mousedown", Event::prevent_default),
        listen(svg, "contextmenu", Event::prevent_default),
        listen(svg, "touchend", |event: &Event| {
            if event.cancelable() {
                event.prevent_default();
            }
        }),
        select_on_focus(svg, workspace),
    ]
}

/// Returns where an event happened, from the top left corner of `svg`.
fn position(svg: &Element, event: &MouseEvent) -> Point {
    let corner = svg.get_bounding_client_rect();
    Point::new(
        f64::from(event.client_x()) - corner.left(),
        f64::from(event.client_y()) - corner.top(),
    )
}

fn pointer(svg: &Element, event: &PointerEvent) -> Pointer {
    Pointer {
        id: event.pointer_id(),
        at: position(svg, event),
        is_touch: event.pointer_type() == "touch",
        shift: event.shift_key(),
        pans: event.button() == MIDDLE_BUTTON,
        milliseconds: event.time_stamp(),
    }
}

/// Passes the events called `name` to `handle`, which returns whether anything visible changed.
fn on_pointer(
    svg: &Element,
    workspace: &Workspace,
    name: &'static str,
    handle: fn(&mut Editor, Pointer) -> bool,
) -> EventListener {
    let canvas = svg.clone();
    let editor = workspace.editor.clone();
    listen(svg, name, move |event: &PointerEvent| {
        editor.update_if(|editor| handle(editor, pointer(&canvas, event)));
    })
}

fn on_press(svg: &Element, workspace: Workspace) -> EventListener {
    let canvas = svg.clone();
    let mut long_press = None;
    listen(svg, "pointerdown", move |event: &PointerEvent| {
        let mut press = pointer(&canvas, event);
        press.pans |= workspace.space.use_for_panning();
        let editor = workspace.editor.clone();
        if event.button() == RIGHT_BUTTON {
            editor.update(|editor| editor.ask_for_menu(press));
        } else {
            _ = canvas.set_pointer_capture(press.id);
            editor.update(|editor| editor.pointer_down(press));
        }
        // In someone's page a finger may only be scrolling past, so there it takes a whole tap.
        let may_be_scrolling = workspace.is_embedded && press.is_touch;
        if !has_prompt(&workspace) && !may_be_scrolling {
            focus_in_place(&canvas);
        }
        // Dropping the timer of the last press cancels it.
        drop(long_press.take());
        if press.is_touch {
            let hold = move || _ = editor.update(|editor| editor.long_press(press));
            long_press = Some(Timeout::new(LONG_PRESS_MS, hold));
        }
    })
}

fn has_prompt(workspace: &Workspace) -> bool {
    workspace.editor.read().is_some_and(|editor| editor.prompt().is_some())
}

fn focus_on_release(svg: &Element, workspace: Workspace) -> EventListener {
    listen(svg, "pointerup", move |_: &Event| {
        if !has_prompt(&workspace) {
            workspace.focus_canvas();
        }
    })
}

/// Selects the item that the keyboard has moved to.
fn select_on_focus(svg: &Element, workspace: &Workspace) -> EventListener {
    let editor = workspace.editor.clone();
    listen(svg, "focusin", move |event: &Event| {
        let key = origin(event).and_then(|element| element.get_attribute("data-item"));
        if let Some(item) = key.as_deref().and_then(item_with_key) {
            editor.update(|editor| {
                editor.select(item.into());
                editor.reveal_selection();
            });
        }
    })
}

/// A mouse wheel and a pinch zoom, and two fingers on a trackpad pan. The first event of a burst
/// decides which it is. The browser reports a pinch as a wheel with Ctrl held.
fn on_wheel(svg: &Element, workspace: Workspace) -> EventListener {
    let canvas = svg.clone();
    let mut last_time = f64::MIN;
    let mut is_wheel = false;
    listen(svg, "wheel", move |event: &WheelEvent| {
        if workspace.is_embedded && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let is_in_lines = event.delta_mode() != WheelEvent::DOM_DELTA_PIXEL;
        let unit = if is_in_lines { LINE_HEIGHT } else { 1.0 };
        let delta = Point::new(event.delta_x(), event.delta_y()) * unit;
        if event.time_stamp() - last_time > BURST_PAUSE_MS {
            is_wheel = delta.x == 0.0 && (is_in_lines || delta.y.abs() >= MIN_WHEEL_NOTCH);
        }
        last_time = event.time_stamp();

        workspace.editor.update(|editor| {
            if is_wheel || event.ctrl_key() {
                let rate = if is_wheel { WHEEL_ZOOM_RATE } else { PINCH_ZOOM_RATE };
                let exponent = (delta.y * rate).clamp(-MAX_ZOOM_EXPONENT, MAX_ZOOM_EXPONENT);
                editor.viewport.zoom_at(position(&canvas, event), js_sys::Math::exp(-exponent));
            } else {
                editor.viewport.pan(delta * -1.0);
            }
        });
    })
}
