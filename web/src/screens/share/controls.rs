//! Controls that the dialogs for sharing and exporting are made of.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use crate::platform::clipboard;
use crate::widgets::{button, select};

/// The white border that scanners need around a QR code, in modules.
const QR_MARGIN: i32 = 4;

/// Returns a callback that sets a state.
pub fn setter<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    let state = state.setter();
    Callback::from(move |value| state.set(value))
}

/// Returns a callback that turns a state on or off.
pub fn toggler<E>(state: &UseStateHandle<bool>) -> Callback<E> {
    let state = state.clone();
    Callback::from(move |_| state.set(!*state))
}

/// Draws a drop-down list that sets a state to one of `options`.
pub fn select_state<T: Copy + PartialEq + 'static>(
    name: &'static str,
    options: &'static [T],
    label: fn(T) -> &'static str,
    state: &UseStateHandle<T>,
) -> Html {
    let labels = options.iter().map(|&option| label(option).to_owned()).collect();
    let chosen = options.iter().position(|option| *option == **state).unwrap_or(0);
    select(name, labels, chosen, setter(state).reform(|index: usize| options[index]))
}

/// The button that last copied something, by its label, and whether that worked.
#[derive(Clone, Copy, PartialEq)]
pub struct LastCopy {
    label: &'static str,
    worked: bool,
}

/// Draws a button that copies a text. Until another button copies, it says how that went.
pub fn copy_button(
    label: &'static str,
    text: String,
    last_copy: &UseStateHandle<Option<LastCopy>>,
) -> Html {
    let shown = match last_copy.filter(|last| last.label == label) {
        Some(LastCopy { worked: true, .. }) => "Copied",
        Some(LastCopy { worked: false, .. }) => "Select it and press Ctrl+C",
        None => label,
    };
    let last_copy = last_copy.setter();
    let copy = Callback::from(move |_| {
        let last_copy = last_copy.clone();
        clipboard::write(&text, move |worked| last_copy.set(Some(LastCopy { label, worked })));
    });
    button("primary", shown, copy)
}

/// Draws the QR code of a link, unless it is too long for one.
pub fn qr_code(url: &str) -> Option<Html> {
    let code = QrCode::encode_text(url, QrCodeEcc::Low).ok()?;
    let mut path = String::new();
    for y in 0..code.size() {
        for x in 0..code.size() {
            if code.get_module(x, y) {
                path += &format!("M{x} {y}h1v1h-1z");
            }
        }
    }
    let side = code.size() + 2 * QR_MARGIN;
    let view_box = format!("-{QR_MARGIN} -{QR_MARGIN} {side} {side}");
    Some(html! {
        <svg role="img" aria-label="QR code of the link" viewBox={view_box}><path d={path}/></svg>
    })
}
