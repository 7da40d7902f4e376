//! A run as plain text.

use deltastar_core::describe::{Notation, Typesetter, grouped};
use deltastar_core::{Frame, Run};

/// The last step that an exported trace shows. Nobody reads further.
const MAX_STEPS: u64 = 10_000;
/// The symbols shown on each side of a head.
const RADIUS: usize = 200;
/// Frames are made this many at a time, so that a long trace never holds them all.
const FRAMES_PER_BATCH: u64 = 500;

/// Returns the frames of the steps that an export shows.
pub(crate) fn frames(run: &Run) -> impl Iterator<Item = Frame> {
    let batch_starts = (0..=run.last_step().min(MAX_STEPS)).step_by(FRAMES_PER_BATCH as usize);
    batch_starts.flat_map(|first| {
        let last = (first + FRAMES_PER_BATCH - 1).min(MAX_STEPS);
        run.frames(first..=last, RADIUS)
    })
}

/// Returns a line that stands for the steps that [`frames`] leaves out, if there are any.
pub(crate) fn omitted_steps(run: &Run) -> Option<String> {
    if run.last_step() <= MAX_STEPS {
        return None;
    }
    Some(format!("… and so on, up to step {}", grouped(run.last_step())))
}

/// Returns a configuration for each step.
pub fn trace_lines(run: &Run, notation: Notation) -> Vec<String> {
    let typesetter = Typesetter::new(run.machine(), notation);
    let mut lines = Vec::new();
    for frame in frames(run) {
        lines.push(typesetter.configuration(&frame, run.shows_sets()).to_string());
    }
    lines.extend(omitted_steps(run));
    lines
}

/// Returns the trace with turnstiles, and the verdict with its grounds.
pub fn trace_text(run: &Run, notation: Notation) -> String {
    let configurations = trace_lines(run, notation).join("\n⊢ ");
    let verdict = run.verdict().title();
    let grounds = Typesetter::new(run.machine(), notation).verdict(run);
    format!("  {configurations}\n{verdict}. {grounds}\n")
}
