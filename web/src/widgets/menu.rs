//! A button that opens a panel, and the items that go in one.

use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::basic::flag;
use super::icon::Icon;
use crate::platform::dom::{find, focus, listen, origin, started_in};

/// The least room on each side of the panel, and the gap above it, in pixels.
const LEFT_MARGIN: f64 = 6.0;
const RIGHT_MARGIN: f64 = 10.0;
const GAP: i32 = 6;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: Html,
    /// Its accessible name, if the label is not one.
    #[prop_or_default]
    pub name: Option<&'static str>,
    #[prop_or_default]
    pub class: &'static str,
    /// Whether it holds a form rather than a list of items.
    #[prop_or_default]
    pub is_form: bool,
    /// Whether the real items are yet to come. It finds its place and takes the keyboard again when
    /// they do.
    #[prop_or_default]
    pub is_waiting: bool,
    pub children: Html,
}

/// Choosing an item, Escape or a click elsewhere closes the panel.
#[component]
pub fn Menu(props: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let root = use_node_ref();
    use_effect_with((is_open.clone(), root.clone(), props.is_waiting), |(is_open, root, _)| {
        let mut listeners = None;
        if **is_open {
            place_panel(root);
            focus(first_control(root));
            listeners = Some(close_on_leaving(root, is_open));
        }
        move || drop(listeners)
    });

    let close = {
        let is_open = is_open.clone();
        let root = root.clone();
        move || {
            focus(find(&root, "button"));
            is_open.set(false);
        }
    };
    let onclick = {
        let close = close.clone();
        move |event: MouseEvent| {
            if started_in(&event, "[role^=menuitem]") {
                close();
            }
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "Escape" => close(),
            "ArrowDown" => focus_neighbour(&event, Element::next_element_sibling),
            "ArrowUp" => focus_neighbour(&event, Element::previous_element_sibling),
            _ => return,
        }
        event.prevent_default();
    };
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    let role = if props.is_form { "dialog" } else { "menu" };
    html! {
        <div class="menu" ref={root}>
            <button
                type="button"
                class={props.class}
                aria-label={props.name}
                title={props.name}
                aria-haspopup={role}
                aria-expanded={flag(*is_open)}
                onclick={toggle}
            >
                {props.label.clone()}
                if props.name.is_none() {
                    {Icon::DOWN.view()}
                }
            </button>
            if *is_open {
                <div
                    class="popup"
                    popover="manual"
                    {role}
                    aria-label={props.is_form.then_some("Setting")}
                    {onclick}
                    {onkeydown}
                >
                    {props.children.clone()}
                </div>
            }
        </div>
    }
}

/// Shows the panel under its button. It is fixed to the screen, so that a scrolling row of buttons
/// does not clip it.
fn place_panel(root: &NodeRef) -> Option<()> {
    let anchor = root.cast::<Element>()?.get_bounding_client_rect();
    let panel: HtmlElement = find(root, ".popup")?.unchecked_into();
    // The top layer is free of whatever the page around it clips or transforms.
    _ = panel.show_popover();
    let window_width = window().inner_width().ok()?.as_f64()?;
    let max_left = window_width - f64::from(panel.client_width()) - RIGHT_MARGIN;
    let left = anchor.left().min(max_left).max(LEFT_MARGIN) as i32;
    let top = anchor.bottom() as i32 + GAP;
    panel.style().set_property("left", &format!("{left}px")).ok()?;
    panel.style().set_property("--top", &format!("{top}px")).ok()
}

/// Returns the panel's first field or chosen item, or else its first button.
fn first_control(root: &NodeRef) -> Option<Element> {
    find(root, ".popup :is(input, [aria-checked=true])")
        .or_else(|| find(root, ".popup button:enabled"))
}

/// Closes the menu when the pointer or the keyboard goes anywhere outside it.
fn close_on_leaving(root: &NodeRef, is_open: &UseStateHandle<bool>) -> [EventListener; 2] {
    ["pointerdown", "focusin"].map(|name| {
        let is_open = is_open.clone();
        let root = root.get();
        listen(&document(), name, move |event: &Event| {
            let path = event.composed_path();
            is_open.set(root.as_ref().is_some_and(|root| path.includes(root, 0)));
        })
    })
}

/// Moves the keyboard to the nearest enabled item in the direction of `step`.
fn focus_neighbour(event: &Event, step: fn(&Element) -> Option<Element>) {
    let mut siblings = std::iter::successors(origin(event).as_ref().and_then(step), step);
    focus(siblings.find(|sibling| sibling.matches("button:enabled") == Ok(true)));
}

/// Draws an item that does something. `detail` is a shortcut or a file ending, set to the right.
pub fn item(
    label: impl Into<Html>,
    detail: &'static str,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" role="menuitem" disabled={!enabled} {onclick}>
            {label.into()}
            <small aria-hidden="true">{detail}</small>
        </button>
    }
}

/// Draws one of several items that exclude one another.
pub fn choice(
    label: impl Into<Html>,
    is_chosen: bool,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button
            type="button"
            role="menuitemradio"
            aria-checked={flag(is_chosen)}
            disabled={!enabled}
            {onclick}
        >
            {label.into()}
            {Icon::CHECK.view()}
        </button>
    }
}
