//! The input word, and the controls that move through a run or a lesson.

use deltastar_core::describe::grouped;
use deltastar_editor::{Cue, Playback, RunPlayer, SPEEDS};
use yew::prelude::*;

use super::props::RunPlayerProps;
use crate::platform::dom::value_of;
use crate::platform::store::{Store, use_part, use_watch};
use crate::widgets::{Icon, button, icon_button, select};

/// The width of “Step … of …” without its numbers, in digits.
const PLACE_WORDS_WIDTH: usize = 7;

/// Where a run or a lesson stands, and how it is playing.
pub struct Place {
    pub step: u64,
    pub last: u64,
    /// Whether more steps may come.
    pub is_provisional: bool,
    pub playback: Playback,
    /// How many of the [`SPEEDS`] are on offer.
    pub speeds: usize,
}

#[derive(PartialEq, Properties)]
pub struct WordProps {
    pub run_player: Store<RunPlayer>,
    pub onchange: Callback<String>,
    /// It is called when Enter is pressed.
    pub onsubmit: Callback<()>,
}

#[component]
pub fn WordField(props: &WordProps) -> Html {
    let (word, empty_word) = use_part(&props.run_player, |run_player| {
        (run_player.input().to_owned(), run_player.notation().empty_word)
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
    let oninput = onchange.reform(|event: InputEvent| value_of(&event));
    let onsubmit = onsubmit.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.is_composing() {
            onsubmit.emit(());
        }
    };
    html! {
        <label class="word">
            <span>{label}</span>
            <input
                type="text"
                class="math"
                value={word}
                placeholder={empty_word.to_string()}
                spellcheck="false"
                autocomplete="off"
                autocapitalize="off"
                enterkeyhint="go"
                {oninput}
                {onkeydown}
            />
        </label>
    }
}

#[component]
pub fn Transport(RunPlayerProps { run_player: store }: &RunPlayerProps) -> Html {
    use_watch(store);
    let player = store.read();
    let place = Place {
        step: player.step(),
        last: player.last_step(),
        is_provisional: player.is_provisional(),
        playback: *player.playback(),
        speeds: SPEEDS.len(),
    };
    let mut to_breakpoint = Html::default();
    if player.has_breakpoints() {
        let race = store.on(|player, _| player.race_to_breakpoint());
        to_breakpoint = button("to-breakpoint", "Next breakpoint", race);
    }
    transport(&place, to_breakpoint, &store.on(RunPlayer::cue))
}

/// Draws the buttons, then `more_buttons`, and the slider with the choice of speed.
pub fn transport(place: &Place, more_buttons: Html, act: &Callback<Cue>) -> Html {
    let on = |cue: Cue| act.reform(move |_| cue);
    // A button that would do nothing only looks spent, since a disabled one loses the keyboard.
    let class_at = |step: u64| if place.step == step { "solid spent" } else { "solid" };
    let backward = class_at(0);
    let forward = class_at(place.last);
    let play = if place.playback.is_playing() { "Pause" } else { "Play" };
    let buttons = [
        icon_button(backward, Icon::FIRST, "Go to start", on(Cue::Seek(0))),
        icon_button(backward, Icon::BACK, "Step back", on(Cue::By(-1))),
        button("primary play", play, on(Cue::Toggle)),
        icon_button(forward, Icon::FORWARD, "Step forward", on(Cue::By(1))),
        icon_button(forward, Icon::LAST, "Go to end", on(Cue::Seek(Playback::END))),
        more_buttons,
    ];
    html! {
        <div class="transport">
            <div class="buttons">{Html::from_iter(buttons)}</div>
            {scrubber(place, act)}
        </div>
    }
}

fn scrubber(place: &Place, act: &Callback<Cue>) -> Html {
    let last = grouped(place.last);
    let ellipsis = if place.is_provisional { "…" } else { "" };
    let text = format!("Step {} of {last}{ellipsis}", grouped(place.step));
    // Room for the last step's text keeps the slider from changing its length.
    let text_width = PLACE_WORDS_WIDTH + 2 * last.len();
    let percent_done = place.step * 100 / place.last.max(1);
    let oninput =
        act.reform(|event: InputEvent| Cue::Seek(js_sys::parse_float(&value_of(&event)) as u64));
    let speeds = SPEEDS[..place.speeds].iter().map(|speed| speed.name.to_owned()).collect();
    html! {
        <div class="scrubber">
            <input
                type="range"
                aria-label="Step"
                aria-valuetext={text.clone()}
                min="0"
                max={place.last.to_string()}
                value={place.step.to_string()}
                style={format!("--done:{percent_done}%")}
                {oninput}
            />
            <span class="place" style={format!("min-width:{text_width}ch")}>{text}</span>
            {select("Speed", speeds, place.playback.speed(), act.reform(Cue::Speed))}
        </div>
    }
}
