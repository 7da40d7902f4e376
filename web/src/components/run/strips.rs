//! The input, the output and the tapes of a step, each as a strip of cells.

use deltastar_core::describe::Typesetter;
use deltastar_core::{Excerpt, Kind, TapeView, Verdict};
use deltastar_editor::RunPlayer;
use yew::prelude::*;

use super::props::RunPlayerProps;
use super::strip::{Cell, Strip, StripProps};
use crate::platform::store::use_watch;
use crate::widgets::element;

/// How many cells on each side of a tape's head are given to its strip, which is never wider.
const TAPE_RADIUS: i64 = 80;

#[component]
pub fn Strips(RunPlayerProps { run_player: store }: &RunPlayerProps) -> Html {
    use_watch(store);
    let strips = strips(&store.read()).into_iter().map(|props| html! { <Strip ..props/> });
    element("div", "strips", strips.collect::<Html>())
}

fn strips(player: &RunPlayer) -> Vec<StripProps> {
    if player.run().is_none() {
        return Vec::new();
    }
    let kind = player.machine().kind;
    if kind.has_tape() {
        let tapes = player.frame().tapes.iter().zip(1..);
        return tapes.map(|(tape, number)| tape_strip(player, tape, number)).collect();
    }
    let mut strips = vec![input_strip(player)];
    if kind.is_transducer() {
        strips.push(output_strip(player));
    }
    strips
}

/// Returns how many cells the input and the output are centred on. They share it to stay in line.
fn word_length(player: &RunPlayer) -> i64 {
    let input_length = player.frame().input.extent.end;
    let output_length = player.frame().output.extent.end;
    // A Moore machine also writes in its start state, so its output will be one symbol longer.
    let needs_extra_cell = player.machine().kind == Kind::Moore && output_length <= input_length;
    input_length.max(1) + i64::from(needs_extra_cell)
}

fn input_strip(player: &RunPlayer) -> StripProps {
    let input = &player.frame().input;
    let head = player.frame().read as i64;
    let is_rejected = player.ended().is_some_and(|run| run.verdict() == Verdict::Reject);
    let head_class = if head >= input.extent.end {
        "head past-end"
    } else if is_rejected {
        "head stuck"
    } else {
        "head"
    };
    let class = |position| if position < head { "cell read" } else { "cell" };
    StripProps {
        name: "Input".to_owned(),
        shows_name: player.machine().kind.is_transducer(),
        cells: word_cells(input, &player.typesetter(), &class),
        head,
        head_class,
        extent: 0..word_length(player),
        is_tape: false,
    }
}

fn output_strip(player: &RunPlayer) -> StripProps {
    let output = &player.frame().output;
    let last = output.extent.end - 1;
    let class = |position| if position == last { "cell fresh" } else { "cell" };
    StripProps {
        name: "Output".to_owned(),
        shows_name: true,
        cells: word_cells(output, &player.typesetter(), &class),
        head: last.max(0),
        head_class: "head unseen",
        extent: 0..word_length(player),
        is_tape: false,
    }
}

fn word_cells(word: &Excerpt, text: &Typesetter, class: &dyn Fn(i64) -> &'static str) -> Vec<Cell> {
    if word.extent.is_empty() {
        return vec![Cell { position: 0, symbol: text.empty_word(), class: "cell nothing" }];
    }
    let cell =
        |(position, symbol)| Cell { position, symbol: text.symbol(symbol), class: class(position) };
    (word.first..).zip(&word.symbols).map(cell).collect()
}

fn tape_strip(player: &RunPlayer, tape: &TapeView, number: usize) -> StripProps {
    let is_one_of_several = player.frame().tapes.len() > 1;
    // Centring every tape on the input keeps their cells in line, and still as the content grows.
    let extent = if player.machine().kind == Kind::Lba {
        tape.cells.extent.clone()
    } else {
        0..player.frame().input.extent.end.max(1)
    };
    StripProps {
        name: if is_one_of_several { format!("Tape {number}") } else { "Tape".to_owned() },
        shows_name: is_one_of_several,
        cells: tape_cells(player, tape),
        head: tape.head,
        head_class: "head",
        extent,
        is_tape: true,
    }
}

fn tape_cells(player: &RunPlayer, tape: &TapeView) -> Vec<Cell> {
    let machine = player.machine();
    let mut first = tape.head - TAPE_RADIUS;
    let mut end = tape.head + TAPE_RADIUS;
    if machine.kind == Kind::Lba {
        first = first.max(tape.cells.extent.start);
        end = end.min(tape.cells.extent.end);
    } else if machine.conventions.one_way {
        first = first.max(0);
    }

    let text = player.typesetter();
    let blank = &machine.conventions.blank;
    let cell = |position| {
        let symbol = tape.cells.get(position).unwrap_or(blank);
        let class = match &tape.before {
            Some((written, old)) if *written == position && old != symbol => "cell fresh",
            _ if symbol == blank => "cell blank",
            _ => "cell",
        };
        Cell { position, symbol: text.symbol(symbol), class }
    };
    (first..end).map(cell).collect()
}
