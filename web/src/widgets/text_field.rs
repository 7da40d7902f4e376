use yew::prelude::*;

use super::flag;
use crate::platform::dom::value_of;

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

/// A line of text that takes effect on Enter or on leaving. Text that is refused stays, with the reason beside it.
#[component]
pub fn TextField(props: &Props) -> Html {
    // What has been typed, over which value, and what is wrong with it.
    let typing = use_state(|| None::<(String, AttrValue, Option<String>)>);
    let current = typing.as_ref().filter(|typing| typing.1 == props.value);
    let text = current.map_or(props.value.clone(), |typing| typing.0.clone().into());
    let error = current.and_then(|typing| typing.2.clone());
    let oninput = {
        let (typing, value) = (typing.clone(), props.value.clone());
        move |event: InputEvent| typing.set(Some((value_of(&event), value.clone(), None)))
    };
    let commit = {
        let (typing, value, oncommit) =
            (typing.clone(), props.value.clone(), props.oncommit.clone());
        Callback::from(move |text: String| {
            let refusal = if text == *value { None } else { oncommit.emit(text.clone()).err() };
            typing.set(refusal.map(|error| (text, value.clone(), Some(error))));
        })
    };
    let onchange = commit.reform(|event: Event| value_of(&event));
    let onkeydown = move |event: KeyboardEvent| match event.key().as_str() {
        "Escape" => typing.set(None),
        "Enter" if !event.is_composing() => commit.emit(value_of(&event)),
        _ => {}
    };
    let size =
        (text.chars().count().max(props.placeholder.chars().count()) + 1).clamp(3, 40).to_string();
    html! {
        <span class={classes!("field", props.class)}>
            <input type="text" aria-label={props.name.clone()} value={text} placeholder={props.placeholder.clone()} {size}
                aria-invalid={flag(error.is_some())} spellcheck="false" autocomplete="off" autocapitalize="off"
                {oninput} {onchange} {onkeydown}/>
            if let Some(error) = error { <span class="error" role="alert">{error}</span> }
        </span>
    }
}
