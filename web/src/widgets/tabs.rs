use web_sys::Element;
use yew::prelude::*;

use super::flag;
use crate::platform::dom::{focus, origin};

/// A row of tabs, each a value with its label. The left and right arrows move along it.
pub fn tabs<T: Copy + PartialEq + 'static>(
    name: &'static str,
    all: Vec<(T, Html)>,
    current: T,
    choose: &Callback<T>,
) -> Html {
    let buttons = all
        .into_iter()
        .map(|(value, label)| tab(label, value == current, choose.reform(move |_| value)));
    html! { <div class="tabs" role="tablist" aria-label={name} onkeydown={walk}>{buttons.collect::<Html>()}</div> }
}

fn tab(label: Html, is_current: bool, onclick: Callback<MouseEvent>) -> Html {
    let tabindex = if is_current { "0" } else { "-1" };
    html! { <button type="button" role="tab" aria-selected={flag(is_current)} {tabindex} {onclick}>{label}</button> }
}

fn walk(event: KeyboardEvent) {
    let neighbour: fn(&Element) -> Option<Element> = match event.key().as_str() {
        "ArrowRight" => {
            |tab| tab.next_element_sibling().or_else(|| tab.parent_element()?.first_element_child())
        }
        "ArrowLeft" => |tab| {
            tab.previous_element_sibling().or_else(|| tab.parent_element()?.last_element_child())
        },
        _ => return,
    };
    event.prevent_default();
    if let Some(next) = origin(&event).as_ref().and_then(neighbour) {
        wasm_bindgen::JsCast::unchecked_ref::<web_sys::HtmlElement>(&next).click();
        focus(Some(next));
    }
}
