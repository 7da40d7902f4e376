//! Writes and shows a word that is cut into pieces.

use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::describe::{Prose, raised};
use deltastar_core::pumping::{Lemma, Split};
use deltastar_core::{Symbol, math};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, PanelId};
use crate::task::Task;

/// The power that is shown unless the lesson's slider says otherwise.
pub(super) const DEFAULT_POWER: usize = 2;
/// The highest power on that slider, at which a pumped tree still fits on a screen.
const MAX_POWER: usize = 8;
/// A strip shows at most this many copies of a piece. Its title has the true number.
const MAX_SHOWN_COPIES: usize = 40;

/// A shorter word is easier to read without powers.
const MIN_COMPACT_LENGTH: usize = 9;
/// So is a word with more runs of one symbol than this.
const MAX_COMPACT_RUNS: usize = 40;
/// A shorter run is written out.
const MIN_RUN_AS_POWER: usize = 4;

/// Returns how often the lesson's settings ask for a piece to be repeated.
pub(super) fn times(task: &Task) -> usize {
    task.settings.pumps.unwrap_or(DEFAULT_POWER).min(MAX_POWER)
}

pub(super) fn piece_names(lemma: Lemma) -> &'static [&'static str] {
    match lemma {
        Lemma::Regular => &["x", "y", "z"],
        Lemma::ContextFree => &["u", "v", "x", "y", "z"],
    }
}

/// Writes a word with its long runs of one symbol as powers.
pub(super) fn compact(formatter: &MathFormatter, word: &[Symbol]) -> Prose {
    let runs = word.chunk_by(|a, b| a == b);
    if word.len() < MIN_COMPACT_LENGTH || runs.clone().count() > MAX_COMPACT_RUNS {
        return formatter.word(word);
    }
    let write_run = |run: &[Symbol]| {
        if run.len() < MIN_RUN_AS_POWER {
            formatter.word(run)
        } else {
            math!("{}{}", formatter.word(&run[..1]), exponent(run.len()))
        }
    };
    Prose::join(runs.map(write_run), &Prose::default())
}

fn exponent(number: usize) -> Prose {
    Prose::math(raised(number))
}

/// Writes a split like `x = a, y = ab, z = ε`.
pub(super) fn equations(formatter: &MathFormatter, word: &[Symbol], split: &Split) -> Prose {
    let mut equations = Vec::new();
    for (&name, piece) in piece_names(split.lemma()).iter().zip(split.pieces(word)) {
        equations.push(math!("{} = {}", Prose::math(name), compact(formatter, piece)));
    }
    Prose::commas(equations)
}

/// Writes a pumped word by the names of its pieces, like `xy²z`.
pub(super) fn pattern(split: &Split, times: usize) -> Prose {
    let mut factors = Vec::new();
    for (index, &name) in piece_names(split.lemma()).iter().enumerate() {
        let power = if Split::is_pumped(index) { exponent(times) } else { Prose::default() };
        factors.push(math!("{}{}", Prose::math(name), power));
    }
    Prose::join(factors, &Prose::default())
}

/// Shows a strip with a box for each piece, in which the pumped ones are lit and repeated.
pub(super) fn show_pieces(
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
    word: &[Symbol],
    split: &Split,
    times: usize,
) -> PanelId {
    let strip = builder.strip(pattern(split, times), []);
    let mut column = 0;
    for (index, piece) in split.pieces(word).into_iter().enumerate() {
        if piece.is_empty() {
            continue;
        }
        let is_pumped = Split::is_pumped(index);
        let copies = if is_pumped { times.min(MAX_SHOWN_COPIES) } else { 1 };
        for _ in 0..copies {
            let cell = builder.put(strip, 0, column, compact(formatter, piece));
            builder.tint(cell, if is_pumped { Tone::Lit } else { Tone::Plain });
            column += 1;
        }
    }
    if column == 0 {
        builder.put(strip, 0, 0, formatter.empty());
    }
    strip
}
