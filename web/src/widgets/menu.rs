use gloo::utils::{document, window};
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::{Icon, flag};
use crate::platform::dom::{find, focus, listen, origin, started_in};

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
    /// Whether the real items are yet to come. It finds its place and takes the keyboard again when they do.
    #[prop_or_default]
    pub is_waiting: bool,
    pub children: Html,
}

/// A button that opens a panel beneath it. Choosing an item, Escape or a click elsewhere closes it.
#[component]
pub fn Menu(props: &Props) -> Html {
    let (is_open, root) = (use_state_eq(|| false), use_node_ref());
    use_effect_with((is_open.clone(), root.clone(), props.is_waiting), |(is_open, root, _)| {
        let listeners = is_open.then(|| {
            keep_on_screen(root);
            focus(
                find(root, ".popup :is(input, [aria-checked=true])")
                    .or_else(|| find(root, ".popup button:enabled")),
            );
            ["pointerdown", "focusin"].map(|name| {
                let (is_open, root) = (is_open.clone(), root.get());
                listen(&document(), name, move |event: &Event| {
                    is_open.set(
                        root.as_ref().is_some_and(|root| event.composed_path().includes(root, 0)),
                    );
                })
            })
        });
        move || drop(listeners)
    });
    let close = {
        let (is_open, root) = (is_open.clone(), root.clone());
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
        let step: fn(&Element) -> Option<Element> = match event.key().as_str() {
            "Escape" => {
                event.prevent_default();
                return close();
            }
            "ArrowDown" => Element::next_element_sibling,
            "ArrowUp" => Element::previous_element_sibling,
            _ => return,
        };
        event.prevent_default();
        let mut others = std::iter::successors(origin(&event).as_ref().and_then(step), step);
        focus(others.find(|other| other.matches("button:enabled") == Ok(true)));
    };
    let toggle = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    let role = if props.is_form { "dialog" } else { "menu" };
    html! {
        <div class="menu" ref={root}>
            <button type="button" class={props.class} aria-label={props.name} title={props.name} aria-haspopup={role}
                aria-expanded={flag(*is_open)} onclick={toggle}>
                {props.label.clone()}
                if props.name.is_none() { {Icon::DOWN.view()} }
            </button>
            if *is_open {
                <div class="popup" popover="manual" {role} aria-label={props.is_form.then_some("Setting")} {onclick} {onkeydown}>{props.children.clone()}</div>
            }
        </div>
    }
}

/// The panel is fixed to the screen, so that a scrolling row of buttons does not clip it.
fn keep_on_screen(root: &NodeRef) -> Option<()> {
    let (anchor, popup) =
        (root.cast::<Element>()?.get_bounding_client_rect(), find(root, ".popup")?);
    // The top layer is free of whatever the page around it clips or transforms.
    _ = wasm_bindgen::JsCast::unchecked_ref::<HtmlElement>(&popup).show_popover();
    let room = window().inner_width().ok()?.as_f64()? - f64::from(popup.client_width()) - 10.0;
    let style = wasm_bindgen::JsCast::unchecked_ref::<HtmlElement>(&popup).style();
    style.set_property("left", &format!("{}px", anchor.left().min(room).max(6.0) as i32)).ok()?;
    style.set_property("--top", &format!("{}px", anchor.bottom() as i32 + 6)).ok()
}

/// `detail` is a shortcut or a file ending, set to the right.
pub fn item(
    label: impl Into<Html>,
    detail: &'static str,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" role="menuitem" disabled={!enabled} {onclick}>
            {label.into()}<small aria-hidden="true">{detail}</small>
        </button>
    }
}

pub fn choice(
    label: impl Into<Html>,
    is_chosen: bool,
    enabled: bool,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! {
        <button type="button" role="menuitemradio" aria-checked={flag(is_chosen)} disabled={!enabled} {onclick}>
            {label.into()}{Icon::CHECK.view()}
        </button>
    }
}
