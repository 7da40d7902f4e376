//! The input word, and the controls that move through its run.

use deltastar_core::describe::grouped;
use deltastar_editor::{Playback, SPEEDS};
use yew::prelude::*;

use super::{Session, SessionProps};
use crate::browser::value_of;
use crate::store::{Store, use_part, use_watch};
use crate::widgets::{Icon, button, icon_button, select};

#[derive(PartialEq, Properties)]
pub struct WordProps {
    pub session: Store<Session>,
    pub onchange: Callback<String>,
    /// Enter was pressed.
    pub onsubmit: Callback<()>,
}

#[component]
pub fn WordField(props: &WordProps) -> Html {
    let (word, empty_word) = use_part(&props.session, |session| (session.input.clone(), session.notation.empty_word));
    let submit = props
        .onsubmit
        .filter_reform(|event: KeyboardEvent| (event.key() == "Enter" && !event.is_composing()).then_some(()));
    html! {
        <label class="word">
            <span>{"Input word"}</span>
            <input type="text" class="math" value={word} placeholder={empty_word.to_string()} spellcheck="false"
                autocomplete="off" autocapitalize="off" enterkeyhint="go"
                oninput={props.onchange.reform(|event: InputEvent| value_of(&event))} onkeydown={move |event| _ = submit.emit(event)}/>
        </label>
    }
}

#[component]
pub fn Transport(SessionProps { session: store }: &SessionProps) -> Html {
    use_watch(store);
    let session = store.read();
    let (step, last) = (session.frame.step, session.run().map_or(0, |run| run.last_step()));
    let class = |is_spent: bool| if is_spent { "solid spent" } else { "solid" };
    let place =
        format!("Step {} of {}{}", grouped(step), grouped(last), if session.is_provisional() { "…" } else { "" });
    let scrub = store.on(|session, event: InputEvent| session.seek(js_sys::parse_float(&value_of(&event)) as u64));
    let speeds = SPEEDS.map(|speed| speed.0.to_owned()).into();
    html! {
        <div class="transport">
            <div class="buttons">
                {icon_button(class(step == 0), Icon::FIRST, "Go to start", store.on(|session, _| session.seek(0)))}
                {icon_button(class(step == 0), Icon::BACK, "Step back", store.on(|session, _| session.step_by(-1)))}
                {button("primary play", if session.playback.is_playing { "Pause" } else { "Play" }, store.on(|session, _| session.control(Playback::toggle)))}
                {icon_button(class(step == last), Icon::FORWARD, "Step forward", store.on(|session, _| session.step_by(1)))}
                {icon_button(class(step == last), Icon::LAST, "Go to end", store.on(|session, _| session.seek(Playback::END)))}
                if !session.breakpoints.is_empty() {
                    {button("to-breakpoint", "Next breakpoint", store.on(|session, _| session.control(Playback::race_to_breakpoint)))}
                }
            </div>
            <div class="scrubber">
                <input type="range" aria-label="Step" aria-valuetext={place.clone()} min="0" max={last.to_string()} value={step.to_string()}
                    style={format!("--done:{}%", step * 100 / last.max(1))} oninput={scrub}/>
                <span class="place" style={format!("min-width:{}ch", 7 + 2 * grouped(last).len())}>{place}</span>
                {select("Speed", speeds, session.playback.speed, store.on(|session, speed| session.control(|playback, _| playback.speed = speed)))}
            </div>
        </div>
    }
}
