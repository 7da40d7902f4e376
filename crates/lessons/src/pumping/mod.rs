//! The two pumping lemmas: why they hold, and the game that they make.

mod game;
mod moves;
mod pigeonhole;
mod tree;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::pumping::{Lemma, Split};
use deltastar_core::{Symbol, math};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};
use crate::task::{Result, Task};

const MOST_PUMPS: usize = 8;

pub fn teach(key: &str, task: &Task, builder: &mut LessonBuilder) -> Option<Result> {
    Some(match key {
        "member" => member(task, builder),
        "pigeonhole" => pigeonhole::teach(task, builder),
        "pump-tree" => tree::teach(task, builder),
        "regular-game" => game::play(Lemma::Regular, task, builder),
        "context-free-game" => game::play(Lemma::ContextFree, task, builder),
        _ => return None,
    })
}

/// The verdict of a language in set-builder form, on a word.
fn member(task: &Task, builder: &mut LessonBuilder) -> Result {
    let mut oracle = crate::oracle::Oracle::lazy(&task.subjects[0])?;
    let word = task.word(&oracle.alphabet);
    let verdict = oracle.verdict(&word);
    crate::subject::show_language(task, 0, "The", builder);
    let grounds = match verdict {
        deltastar_core::Verdict::Accept => "has that form",
        deltastar_core::Verdict::Undecided => "can be cut in too many ways to try",
        _ => "cannot be cut so that it has that form",
    };
    builder.answer(
        verdict.title(),
        verdict,
        deltastar_core::prose!("{} {}.", compact(&task.formatter, &word), grounds),
    );
    builder.conclude("A word is in the language if it can be cut to fit the pattern.");
    Ok(())
}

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
    task.script.value("i").parse().unwrap_or(2).min(MOST_PUMPS)
}
