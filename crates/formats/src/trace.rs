//! A run as plain text.

use deltastar_core::Run;
use deltastar_core::describe::{Notation, Typesetter, grouped};

const MOST_STEPS: u64 = 10_000;
/// Symbols shown on each side of a head.
const RADIUS: usize = 200;

/// A configuration for each step, and a last line that says so if the run has more than fit.
pub fn trace_lines(run: &Run, notation: Notation) -> Vec<String> {
    let text = Typesetter::new(run.machine(), notation);
    let chunks = (0..=run.last_step().min(MOST_STEPS)).step_by(500);
    let frames = chunks.flat_map(|first| run.frames(first..=(first + 499).min(MOST_STEPS), RADIUS));
    let mut lines: Vec<_> = frames.map(|frame| text.configuration(&frame, run.shows_sets()).to_string()).collect();
    if run.last_step() > MOST_STEPS {
        lines.push(format!("… and so on, up to step {}", grouped(run.last_step())));
    }
    lines
}

/// The trace with turnstiles, and the verdict with its grounds.
pub fn trace_text(run: &Run, notation: Notation) -> String {
    let grounds = Typesetter::new(run.machine(), notation).verdict(run);
    format!("  {}\n{}. {grounds}\n", trace_lines(run, notation).join("\n⊢ "), run.verdict().title())
}
