//! Plain elements. Each use of `html!` adds code, so sharing these keeps the program small.

use yew::prelude::*;

use crate::platform::dom::value_of;

pub fn button(class: &'static str, label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{label.into()}</button> }
}

/// Draws an element that has only content, and a class unless `class` is empty.
pub fn element(tag: &'static str, class: &'static str, content: impl Into<Html>) -> Html {
    let class = (!class.is_empty()).then_some(class);
    html! { <@{tag} {class}>{content.into()}</@> }
}

/// Draws a drop-down list that reports the index of the chosen option.
pub fn select(
    label: &'static str,
    options: Vec<String>,
    chosen: usize,
    choose: Callback<usize>,
) -> Html {
    let onchange = choose.reform(|event: Event| value_of(&event).parse().unwrap_or(0));
    let options = options.into_iter().enumerate().map(|(index, text)| {
        let selected = index == chosen;
        // An option's `selected` is only its default, so a new choice needs a new option.
        let key = 2 * index + usize::from(selected);
        html! { <option {key} value={index.to_string()} {selected}>{text}</option> }
    });
    html! {
        <select aria-label={label} title={label} {onchange}>{options.collect::<Html>()}</select>
    }
}

/// Returns the value of an ARIA state.
pub fn flag(is_set: bool) -> &'static str {
    if is_set { "true" } else { "false" }
}
