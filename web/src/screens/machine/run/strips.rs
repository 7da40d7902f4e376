//! Rows of cells: the input, the output and the tapes. Only the cells in view are drawn.

use std::ops::Range;

use deltastar_core::describe::{Prose, Typesetter};
use deltastar_core::{Excerpt, Kind, Verdict};
use yew::prelude::*;

use super::RunPlayerProps;
use crate::platform::dom::{font_size, use_size};
use crate::platform::store::use_watch;
use crate::state::run_player::RunPlayer;
use crate::widgets::{element, prose};

/// A cell's width in `em`s, as in the styles.
const CELL: f64 = 2.0;

#[derive(PartialEq, Properties)]
struct Props {
    name: String,
    shows_name: bool,
    /// The cells near the head, each with its position and class.
    cells: Vec<(i64, Prose, &'static str)>,
    head: (i64, &'static str),
    /// What to centre on if it fits.
    extent: Range<i64>,
    /// Whether the view may stand still while the extent changes.
    is_tape: bool,
}

#[component]
pub fn Strips(RunPlayerProps { run_player }: &RunPlayerProps) -> Html {
    use_watch(run_player);
    let run_player = run_player.read();
    let mut strips = Vec::new();
    if run_player.run().is_some() {
        strips = if run_player.machine.kind.has_tape() {
            tapes(&run_player)
        } else {
            input_and_output(&run_player)
        };
    }
    element(
        "div",
        "strips",
        Html::from_iter(strips.into_iter().map(|props| html! { <Strip ..props/> })),
    )
}

fn input_and_output(run_player: &RunPlayer) -> Vec<Props> {
    let (frame, text) = (&run_player.frame, run_player.text());
    let (read, writes) = (frame.read as i64, run_player.machine.kind.is_transducer());
    let is_stuck = run_player.ended().is_some_and(|run| run.verdict() == Verdict::Reject);
    let strip = |name: &str, excerpt: &Excerpt, head, class: &dyn Fn(i64) -> &'static str| Props {
        name: name.to_owned(),
        shows_name: writes,
        cells: cells(excerpt, &text, class),
        head,
        extent: 0..excerpt.extent.end.max(frame.input.extent.end).max(1),
        is_tape: false,
    };
    let head = match read < frame.input.extent.end {
        true if is_stuck => "head stuck",
        true => "head",
        false => "head past-end",
    };
    let mut strips = vec![strip("Input", &frame.input, (read, head), &|position| {
        if position < read { "cell read" } else { "cell" }
    })];
    if writes {
        let last = frame.output.extent.end - 1;
        strips.push(strip("Output", &frame.output, (last.max(0), "head unseen"), &|position| {
            if position == last { "cell fresh" } else { "cell" }
        }));
        strips[0].extent.end += i64::from(
            run_player.machine.kind == Kind::Moore
                && frame.output.extent.end <= frame.input.extent.end,
        );
        strips[1].extent = strips[0].extent.clone();
    }
    strips
}

fn cells(
    excerpt: &Excerpt,
    text: &Typesetter,
    class: &dyn Fn(i64) -> &'static str,
) -> Vec<(i64, Prose, &'static str)> {
    if excerpt.extent.is_empty() {
        return vec![(0, text.empty_word(), "cell nothing")];
    }
    (excerpt.first..)
        .zip(&excerpt.symbols)
        .map(|(position, symbol)| (position, text.symbol(symbol), class(position)))
        .collect()
}

fn tapes(run_player: &RunPlayer) -> Vec<Props> {
    const REACH: i64 = 80;
    let (machine, text) = (&run_player.machine, run_player.text());
    let several = run_player.frame.tapes.len() > 1;
    let tapes = run_player.frame.tapes.iter().zip(1..).map(|(tape, number)| {
        let ends = match machine.kind {
            Kind::Lba => tape.cells.extent.clone(),
            _ => {
                if machine.conventions.one_way {
                    0..i64::MAX
                } else {
                    i64::MIN..i64::MAX
                }
            }
        };
        let cells =
            (ends.start.max(tape.head - REACH)..ends.end.min(tape.head + REACH)).map(|position| {
                let symbol = tape.cells.get(position).unwrap_or(&machine.conventions.blank);
                let class = match &tape.before {
                    Some((written, old)) if *written == position && old != symbol => "cell fresh",
                    _ if *symbol == machine.conventions.blank => "cell blank",
                    _ => "cell",
                };
                (position, text.symbol(symbol), class)
            });
        Props {
            name: if several { format!("Tape {number}") } else { "Tape".to_owned() },
            shows_name: several,
            cells: cells.collect(),
            head: (tape.head, "head"),
            // Centring every tape on the input keeps their cells in line, and still while the content grows.
            extent: if machine.kind == Kind::Lba {
                ends
            } else {
                0..run_player.frame.input.extent.end.max(1)
            },
            is_tape: true,
        }
    });
    tapes.collect()
}

#[component]
fn Strip(props: &Props) -> Html {
    let node = use_node_ref();
    let width = use_size(&node).map_or(600.0, |size| size.x);
    let em = node.cast().and_then(|element| font_size(&element)).unwrap_or(22.0);
    // Positions are doubled here, so that the middle may fall between two cells.
    let reach = ((width / (em * CELL)) as i64).clamp(3, 78);
    let (head, home) = (2 * props.head.0, props.extent.start + props.extent.end - 1);
    // Tapes start afresh together, so that they are in line.
    let memory = use_memo(props.is_tape.then_some((home, reach)), |_| std::cell::Cell::new(home));
    let margin = (reach * 2 / 3).max(1);
    let fits = 2 * (props.extent.end - props.extent.start) <= 2 * reach + 1;
    let stays_home = if props.is_tape { (head - home).abs() <= margin } else { fits };
    let middle = match memory.get() {
        _ if stays_home => home,
        // After a jump the head is centred; otherwise the strip moves only as far as it must.
        last if (head - last).abs() > margin + 2 => head,
        last => last.clamp(head - margin, head + margin),
    };
    memory.set(middle);
    let place = |position: i64| format!("--at:{}", 2 * position - middle);
    let cells = props.cells.iter().filter(|cell| (2 * cell.0 - middle).abs() <= reach + 3).map(|(position, symbol, class)| {
        let is_long = symbol.to_string().chars().count() > 2;
        let current = (props.head.0 == *position).then_some("true");
        html! {
            <span key={*position} class={classes!(*class, is_long.then_some("long"))} style={place(*position)} aria-current={current}>
                {prose(symbol)}
            </span>
        }
    });
    html! {
        <div class="strip-row">
            if props.shows_name { <span class="strip-name" aria-hidden="true">{props.name.clone()}</span> }
            <div class={classes!("strip", (props.is_tape || !fits).then_some("endless"))} role="group" aria-label={props.name.clone()} ref={node}>
                <div>{cells.collect::<Html>()}</div>
                <span class={props.head.1} style={place(props.head.0)}/>
            </div>
        </div>
    }
}
