//! The two pumping lemmas: why they hold, and the game that they make.

pub mod game;
pub mod membership;
mod moves;
pub mod pigeonhole;
pub mod tree;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::pumping::Split;
use deltastar_core::{Symbol, math};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};
use crate::task::Task;

const MOST_PUMPS: usize = 8;

fn names(split: &Split) -> &'static [&'static str] {
    if split.0.len() == 2 { &["x", "y", "z"] } else { &["u", "v", "x", "y", "z"] }
}

/// With long runs of one symbol as powers.
fn compact(formatter: &MathFormatter, word: &[Symbol]) -> Prose {
    let runs = word.chunk_by(|a, b| a == b).map(|run| {
        if run.len() < 4 {
            formatter.word(run)
        } else {
            math!("{}{}", formatter.word(&run[..1]), raised(run.len()))
        }
    });
    if word.len() < 9 || word.chunk_by(|a, b| a == b).count() > 40 {
        formatter.word(word)
    } else {
        Prose::join(runs, &Prose::default())
    }
}

fn raised(number: usize) -> Prose {
    Prose::math(deltastar_core::describe::raised(number))
}

/// `x = a, y = ab, z = ε`.
fn equations(formatter: &MathFormatter, word: &[Symbol], split: &Split) -> Prose {
    Prose::commas(
        names(split)
            .iter()
            .zip(split.pieces(word))
            .map(|(name, piece)| math!("{} = {}", Prose::math(*name), compact(formatter, piece))),
    )
}

/// `xy²z`.
fn pattern(split: &Split, times: usize) -> Prose {
    let each = names(split).iter().enumerate().map(|(place, name)| {
        math!(
            "{}{}",
            Prose::math(*name),
            if place % 2 == 1 { raised(times) } else { Prose::default() }
        )
    });
    Prose::join(each, &Prose::default())
}

/// A box for each piece, with the pumped ones lit and repeated.
fn show_pieces(
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
    word: &[Symbol],
    split: &Split,
    times: usize,
) -> PanelId {
    let pieces = split.pieces(word).into_iter().enumerate().flat_map(|(place, piece)| {
        std::iter::repeat_n((place, piece), if place % 2 == 1 { times.min(40) } else { 1 })
    });
    let (strip, mut column) = (builder.strip(pattern(split, times), []), 0);
    for (place, piece) in pieces.filter(|own| !own.1.is_empty()) {
        let cell = builder.put(strip, 0, column, compact(formatter, piece));
        builder.tint(cell, if place % 2 == 1 { Tone::Lit } else { Tone::Plain });
        column += 1;
    }
    (column == 0).then(|| builder.put(strip, 0, 0, formatter.empty()));
    strip
}

fn times(task: &Task) -> usize {
    task.settings.pumps.unwrap_or(2).min(MOST_PUMPS)
}
