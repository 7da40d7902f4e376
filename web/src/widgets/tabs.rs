//! A row of tabs.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::basic::flag;
use crate::platform::dom::{focus, origin};

/// Draws a tab for each value with its label. The left and right arrows move along the row.
pub fn tabs<T: Copy + PartialEq + 'static>(
    name: &'static str,
    all: Vec<(T, Html)>,
    current: T,
    choose: &Callback<T>,
) -> Html {
    let buttons = all
        .into_iter()
        .map(|(value, label)| tab(label, value == current, choose.reform(move |_| value)));
    tab_list(name, buttons.collect())
}

fn tab_list(name: &'static str, tabs: Html) -> Html {
    html! {
        <div class="tabs" role="tablist" aria-label={name} onkeydown={move_along}>{tabs}</div>
    }
}

fn tab(label: Html, is_current: bool, onclick: Callback<MouseEvent>) -> Html {
    let tabindex = if is_current { "0" } else { "-1" };
    html! {
        <button type="button" role="tab" aria-selected={flag(is_current)} {tabindex} {onclick}>
            {label}
        </button>
    }
}

fn move_along(event: KeyboardEvent) {
    let neighbour = match event.key().as_str() {
        "ArrowRight" => next_tab,
        "ArrowLeft" => previous_tab,
        _ => return,
    };
    event.prevent_default();
    if let Some(tab) = origin(&event).as_ref().and_then(neighbour) {
        tab.unchecked_ref::<HtmlElement>().click();
        focus(Some(tab));
    }
}

fn next_tab(tab: &Element) -> Option<Element> {
    tab.next_element_sibling().or_else(|| tab.parent_element()?.first_element_child())
}

fn previous_tab(tab: &Element) -> Option<Element> {
    tab.previous_element_sibling().or_else(|| tab.parent_element()?.last_element_child())
}
