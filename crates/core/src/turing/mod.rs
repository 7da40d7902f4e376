//! Turing machines and linear bounded automata.
//!
//! A step is *forced* if just one rule applies. A run makes forced steps for as long as it can
//! (`engine`, `table`), watched for loops (`loops`). At the first choice it turns into a search
//! through the branches (`branches`).

mod branches;
mod engine;
mod forced;
mod loops;
mod picture;
mod table;
mod tape;

pub(crate) use self::engine::TableEngine;
use self::forced::{ForcedRun, Stop};
pub use self::loops::LoopProof;
pub use self::picture::SpaceTime;
pub(crate) use self::tape::{Span, Tape, trim_blanks};
use crate::budgets::runs::{MAX_LOOP_START_STEPS, MAX_NEW_TAPE_CELLS};
use crate::run::{Meter, Timeline};
use crate::{Limit, Outcome, Record, Trial};

/// The run stops at least this often to report its progress and to check its memory.
const STEPS_BETWEEN_REPORTS: u64 = 1 << 20;

pub(crate) fn decide(trial: &Trial, meter: &mut Meter) -> Record {
    let start = trial.start(trial.compiled.starts[0]);
    let max_cells = start.cell_count() + MAX_NEW_TAPE_CELLS;
    let mut timeline = Timeline::new(start.clone(), Vec::new());
    let mut engine = TableEngine::new(trial);
    let mut run = ForcedRun::new(trial, start);
    let outcome = loop {
        let next_report = run.steps + STEPS_BETWEEN_REPORTS;
        let target = timeline.next_checkpoint().min(meter.max_steps).min(next_report);
        let stop = run.run_until(&mut engine, target);
        meter.spend(run.steps - timeline.forced, run.steps);
        timeline.forced = run.steps;
        match stop {
            Stop::Halted if trial.accepts(&run.config) => break Outcome::Accepted,
            Stop::Halted => break Outcome::Rejected,
            Stop::Choice => {
                break branches::search(trial, &mut engine, &run.config, &mut timeline, meter);
            }
            Stop::Loops(mut proof) => {
                proof.from = first_repeated_step(trial, &timeline, &proof);
                timeline.forced = proof.from + proof.period;
                break Outcome::Loops(proof);
            }
            Stop::TargetReached => {}
        }
        if run.steps >= meter.max_steps {
            break Outcome::Undecided(Limit::Budget);
        }
        if run.config.cell_count() > max_cells {
            break Outcome::Undecided(Limit::Memory);
        }
        if run.steps == timeline.next_checkpoint() {
            timeline.add_checkpoint(&run.config);
        }
    };
    Record::new(outcome, timeline)
}

/// Returns the step from which to show a loop.
///
/// A loop is usually proved some rounds after it began. For an exact repeat, two cursors that are
/// one period apart first agree at the first configuration that comes again.
fn first_repeated_step(trial: &Trial, timeline: &Timeline, proof: &LoopProof) -> u64 {
    if !proof.is_exact() || proof.from > MAX_LOOP_START_STEPS {
        return proof.from;
    }
    let mut behind = timeline.cursor(trial, 0);
    let mut ahead = timeline.cursor(trial, proof.period);
    while behind.step < proof.from && behind.config != ahead.config {
        behind.advance();
        ahead.advance();
    }
    behind.step
}
