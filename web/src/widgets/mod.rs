//! Small controls that know nothing of machines.

mod dialog;
mod icon;
mod menu;
mod prose;
mod tabs;
mod text_field;

pub use dialog::Dialog;
pub use icon::{Icon, icon_button};
pub use menu::{Menu, choice, item};
pub use prose::prose;
pub use tabs::tabs;
pub use text_field::TextField;
use yew::prelude::*;

pub fn button(class: &'static str, label: impl Into<Html>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {class} {onclick}>{label.into()}</button> }
}

/// An element with only a class and content. Sharing this one keeps the program small.
pub fn element(tag: &'static str, class: &'static str, content: impl Into<Html>) -> Html {
    let class = Some(class).filter(|class| !class.is_empty());
    html! { <@{tag} {class}>{content.into()}</@> }
}

/// A drop-down list that reports the place of the chosen option.
pub fn select(
    label: &'static str,
    options: Vec<String>,
    chosen: usize,
    choose: Callback<usize>,
) -> Html {
    let onchange =
        choose.reform(|event: Event| crate::platform::dom::value_of(&event).parse().unwrap_or(0));
    // An option's `selected` is only its default, so a new choice needs a new option.
    let options = options.into_iter().enumerate().map(|(index, text)| {
        html! { <option key={2 * index + usize::from(index == chosen)} value={index.to_string()} selected={index == chosen}>{text}</option> }
    });
    html! { <select aria-label={label} title={label} {onchange}>{options.collect::<Html>()}</select> }
}

/// The value of an ARIA state.
pub fn flag(is_set: bool) -> &'static str {
    if is_set { "true" } else { "false" }
}
