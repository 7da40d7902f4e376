//! A run as plain text.

use deltastar_core::describe::{Notation, Typesetter, grouped};
use deltastar_core::{Frame, Run};

const MOST_STEPS: u64 = 10_000;
/// Symbols shown on each side of a head.
const RADIUS: usize = 200;

/// The steps that an export holds.
pub(crate) fn frames(run: &Run) -> impl Iterator<Item = Frame> {
    let chunks = (0..=run.last_step().min(MOST_STEPS)).step_by(500);
    chunks.flat_map(|first| run.frames(first..=(first + 499).min(MOST_STEPS), RADIUS))
}

/// Says so if the run has more steps than that.
pub(crate) fn remainder(run: &Run) -> Option<String> {
    (run.last_step() > MOST_STEPS)
        .then(|| format!("… and so on, up to step {}", grouped(run.last_step())))
}

/// A configuration for each step.
pub fn trace_lines(run: &Run, notation: Notation) -> Vec<String> {
    let text = Typesetter::new(run.machine(), notation);
    frames(run)
        .map(|frame| text.configuration(&frame, run.shows_sets()).to_string())
        .chain(remainder(run))
        .collect()
}

/// The trace with turnstiles, and the verdict with its grounds.
pub fn trace_text(run: &Run, notation: Notation) -> String {
    let grounds = Typesetter::new(run.machine(), notation).verdict(run);
    format!("  {}\n{}. {grounds}\n", trace_lines(run, notation).join("\n⊢ "), run.verdict().title())
}
