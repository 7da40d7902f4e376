//! The input word, and the controls that move through a run or a lesson.

use deltastar_core::describe::grouped;
use deltastar_editor::{Playback, SPEEDS};
use yew::prelude::*;

use super::RunPlayerProps;
use crate::platform::dom::value_of;
use crate::platform::store::{Store, use_part, use_watch};
use crate::state::run_player::RunPlayer;
use crate::widgets::{Icon, button, icon_button, select};

/// What a control or a key asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Cue {
    Seek(u64),
    By(i64),
    /// Play or pause.
    Toggle,
    Speed(usize),
}

pub struct Place {
    pub step: u64,
    pub last: u64,
    /// Whether more steps may come.
    pub is_provisional: bool,
    pub is_playing: bool,
    pub speed: usize,
    /// How many of the [`SPEEDS`] are on offer.
    pub speeds: usize,
}

#[derive(PartialEq, Properties)]
pub struct WordProps {
    pub run_player: Store<RunPlayer>,
    pub onchange: Callback<String>,
    /// Enter was pressed.
    pub onsubmit: Callback<()>,
}

#[component]
pub fn WordField(props: &WordProps) -> Html {
    let (word, empty_word) = use_part(&props.run_player, |run_player| {
        (run_player.input.clone(), run_player.notation.empty_word)
    });
    word_field("Input word", word, empty_word, &props.onchange, &props.onsubmit)
}

pub fn word_field(
    label: &'static str,
    word: String,
    empty_word: char,
    onchange: &Callback<String>,
    onsubmit: &Callback<()>,
) -> Html {
    let submit = onsubmit.filter_reform(|event: KeyboardEvent| {
        (event.key() == "Enter" && !event.is_composing()).then_some(())
    });
    html! {
        <label class="word">
            <span>{label}</span>
            <input type="text" class="math" value={word} placeholder={empty_word.to_string()} spellcheck="false"
                autocomplete="off" autocapitalize="off" enterkeyhint="go"
                oninput={onchange.reform(|event: InputEvent| value_of(&event))} onkeydown={move |event| _ = submit.emit(event)}/>
        </label>
    }
}

#[component]
pub fn Transport(RunPlayerProps { run_player: store }: &RunPlayerProps) -> Html {
    use_watch(store);
    let run_player = store.read();
    let place = Place {
        step: run_player.frame.step,
        last: run_player.run().map_or(0, |run| run.last_step()),
        is_provisional: run_player.is_provisional(),
        is_playing: run_player.playback.is_playing,
        speed: run_player.playback.speed,
        speeds: SPEEDS.len(),
    };
    let race = (!run_player.breakpoints.is_empty()).then(|| {
        button(
            "to-breakpoint",
            "Next breakpoint",
            store.on(|run_player, _| run_player.control(Playback::race_to_breakpoint)),
        )
    });
    transport(&place, race.unwrap_or_default(), &store.on(RunPlayer::cue))
}

/// `more` follows the buttons.
pub fn transport(
    &Place { step, last, is_provisional, is_playing, speed, speeds }: &Place,
    more: Html,
    act: &Callback<Cue>,
) -> Html {
    let on = |cue: Cue| act.reform(move |_| cue);
    let go = |is_spent: bool, icon, label: &'static str, cue| {
        icon_button(if is_spent { "solid spent" } else { "solid" }, icon, label, on(cue))
    };
    let place = format!(
        "Step {} of {}{}",
        grouped(step),
        grouped(last),
        if is_provisional { "…" } else { "" }
    );
    let scrub =
        act.reform(|event: InputEvent| Cue::Seek(js_sys::parse_float(&value_of(&event)) as u64));
    let buttons = [
        go(step == 0, Icon::FIRST, "Go to start", Cue::Seek(0)),
        go(step == 0, Icon::BACK, "Step back", Cue::By(-1)),
        button("primary play", if is_playing { "Pause" } else { "Play" }, on(Cue::Toggle)),
        go(step == last, Icon::FORWARD, "Step forward", Cue::By(1)),
        go(step == last, Icon::LAST, "Go to end", Cue::Seek(Playback::END)),
        more,
    ];
    html! {
        <div class="transport">
            <div class="buttons">{Html::from_iter(buttons)}</div>
            <div class="scrubber">
                <input type="range" aria-label="Step" aria-valuetext={place.clone()} min="0" max={last.to_string()} value={step.to_string()}
                    style={format!("--done:{}%", step * 100 / last.max(1))} oninput={scrub}/>
                <span class="place" style={format!("min-width:{}ch", 7 + 2 * grouped(last).len())}>{place}</span>
                {select("Speed", SPEEDS[..speeds].iter().map(|speed| speed.0.to_owned()).collect(), speed, act.reform(Cue::Speed))}
            </div>
        </div>
    }
}
