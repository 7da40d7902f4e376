//! A line of text that takes effect on Enter or on leaving.

use yew::prelude::*;

use super::basic::flag;
use crate::platform::dom::value_of;

/// The field grows with its text between these widths, in characters.
const MIN_SIZE: usize = 3;
const MAX_SIZE: usize = 40;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: AttrValue,
    pub value: AttrValue,
    #[prop_or_default]
    pub placeholder: AttrValue,
    #[prop_or_default]
    pub class: &'static str,
    /// Returns why the text cannot be taken, if it cannot.
    pub oncommit: Callback<String, Result<(), String>>,
}

/// Text that has been typed and not yet taken.
struct Typing {
    text: String,
    /// The value that it was typed over. If the value changes, the typing no longer shows.
    replaces: AttrValue,
    error: Option<String>,
}

/// Text that is refused stays, with the reason beside it. Escape brings the value back.
#[component]
pub fn TextField(props: &Props) -> Html {
    let typing = use_state(|| None::<Typing>);
    let (text, error) = match &*typing {
        Some(typing) if typing.replaces == props.value => {
            (AttrValue::from(typing.text.clone()), typing.error.clone())
        }
        _ => (props.value.clone(), None),
    };

    let oninput = {
        let typing = typing.clone();
        let value = props.value.clone();
        move |event: InputEvent| {
            let text = value_of(&event);
            typing.set(Some(Typing { text, replaces: value.clone(), error: None }));
        }
    };
    let commit = {
        let typing = typing.clone();
        let value = props.value.clone();
        let oncommit = props.oncommit.clone();
        Callback::from(move |text: String| {
            let error = if text == *value { None } else { oncommit.emit(text.clone()).err() };
            let is_refused = error.is_some();
            typing.set(is_refused.then(|| Typing { text, replaces: value.clone(), error }));
        })
    };
    let onchange = commit.reform(|event: Event| value_of(&event));
    let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
        "Escape" => typing.set(None),
        "Enter" if !event.is_composing() => commit.emit(value_of(&event)),
        _ => {}
    };

    let length = text.chars().count().max(props.placeholder.chars().count());
    let size = (length + 1).clamp(MIN_SIZE, MAX_SIZE);
    html! {
        <span class={classes!("field", props.class)}>
            <input
                type="text"
                aria-label={props.name.clone()}
                value={text}
                placeholder={props.placeholder.clone()}
                size={size.to_string()}
                aria-invalid={flag(error.is_some())}
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
                {oninput}
                {onchange}
                {onkeydown}
            />
            if let Some(error) = error {
                <span class="error" role="alert">{error}</span>
            }
        </span>
    }
}
