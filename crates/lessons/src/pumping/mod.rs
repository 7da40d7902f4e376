//! The two pumping lemmas: why they hold, and the game that they make.

mod game;
mod moves;
mod pigeonhole;
mod tree;

use deltastar_core::describe::Prose;
use deltastar_core::pumping::{Lemma, Split};
use deltastar_core::{Symbol, math};
use deltastar_diagram::Tone;

use crate::board::{Blackboard, BoardId};
use crate::pen::Pen;
use crate::task::{Task, Taught};

const MOST_PUMPS: usize = 8;

pub fn teach(key: &str, task: &Task, board: &mut Blackboard) -> Option<Taught> {
    Some(match key {
        "member" => member(task, board),
        "pigeonhole" => pigeonhole::teach(task, board),
        "pump-tree" => tree::teach(task, board),
        "regular-game" => game::play(Lemma::Regular, task, board),
        "context-free-game" => game::play(Lemma::ContextFree, task, board),
        _ => return None,
    })
}

/// The verdict of a language in set-builder form, on a word.
fn member(task: &Task, board: &mut Blackboard) -> Taught {
    let mut oracle = crate::oracle::Oracle::lazy(&task.subjects[0])?;
    let word = task.word(&oracle.alphabet);
    let verdict = oracle.verdict(&word);
    crate::subject::show_language(task, 0, "The", board);
    let grounds = match verdict {
        deltastar_core::Verdict::Accept => "has that form",
        deltastar_core::Verdict::Undecided => "can be cut in too many ways to try",
        _ => "cannot be cut so that it has that form",
    };
    board.answer(
        verdict.title(),
        verdict,
        deltastar_core::prose!("{} {}.", compact(&task.pen, &word), grounds),
    );
    board.conclude("A word is in the language if it can be cut to fit the pattern.");
    Ok(())
}

fn names(split: &Split) -> &'static [&'static str] {
    if split.0.len() == 2 { &["x", "y", "z"] } else { &["u", "v", "x", "y", "z"] }
}

/// With long runs of one symbol as powers.
fn compact(pen: &Pen, word: &[Symbol]) -> Prose {
    let runs = word.chunk_by(|a, b| a == b).map(|run| {
        if run.len() < 4 {
            pen.word(run)
        } else {
            math!("{}{}", pen.word(&run[..1]), raised(run.len()))
        }
    });
    if word.len() < 9 || word.chunk_by(|a, b| a == b).count() > 40 {
        pen.word(word)
    } else {
        Prose::join(runs, &Prose::default())
    }
}

fn raised(number: usize) -> Prose {
    Prose::math(deltastar_core::describe::raised(number))
}

/// `x = a, y = ab, z = ε`.
fn equations(pen: &Pen, word: &[Symbol], split: &Split) -> Prose {
    Prose::commas(
        names(split)
            .iter()
            .zip(split.pieces(word))
            .map(|(name, piece)| math!("{} = {}", Prose::math(*name), compact(pen, piece))),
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
    pen: &Pen,
    board: &mut Blackboard,
    word: &[Symbol],
    split: &Split,
    times: usize,
) -> BoardId {
    let pieces = split.pieces(word).into_iter().enumerate().flat_map(|(place, piece)| {
        std::iter::repeat_n((place, piece), if place % 2 == 1 { times.min(40) } else { 1 })
    });
    let (strip, mut column) = (board.strip(pattern(split, times), []), 0);
    for (place, piece) in pieces.filter(|own| !own.1.is_empty()) {
        let cell = board.put(strip, 0, column, compact(pen, piece));
        board.tint(cell, if place % 2 == 1 { Tone::Lit } else { Tone::Plain });
        column += 1;
    }
    (column == 0).then(|| board.put(strip, 0, 0, pen.empty()));
    strip
}

fn times(task: &Task) -> usize {
    task.script.value("i").parse().unwrap_or(2).min(MOST_PUMPS)
}
