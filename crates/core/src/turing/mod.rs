//! Turing machines and linear bounded automata.

mod branches;
mod engine;
mod loops;
mod picture;
mod tape;

pub(crate) use engine::Engine;
use engine::Next;
pub use loops::LoopProof;
use loops::Watch;
pub use picture::SpaceTime;
pub(crate) use tape::{Tape, trim_blanks};

use crate::run::{Config, Meter, Timeline};
use crate::{Limit, Outcome, Record, Trial};

/// How many cells the tapes may gain: 256 MB.
const MOST_NEW_CELLS: usize = 64 << 20;
const STEPS_BETWEEN_REPORTS: u64 = 1 << 20;
/// Loops found within this many steps are traced back to their first round.
const LONGEST_TIGHTENED: u64 = 20_000;

/// Why a stretch of forced steps ended.
enum Pause {
    Halt,
    Choice,
    Loop(LoopProof),
    /// It has made the steps asked for.
    Due,
}

/// A run of forced steps, watched for loops.
struct Stretch {
    config: Config,
    steps: u64,
    watch: Watch,
}

impl Stretch {
    fn new(trial: &Trial, config: Config) -> Self {
        Self { watch: Watch::new(&config, trial.code.one_way), config, steps: 0 }
    }

    fn run_until(&mut self, engine: &mut Engine, due: u64) -> Pause {
        while self.steps < due {
            let window = self.watch.quiet_window(&self.config);
            match engine.stride(
                &mut self.config,
                window,
                due.min(self.watch.deadline()) - self.steps,
            ) {
                0 => break,
                steps => self.steps += steps,
            }
            if let Some(proof) = self.watch.observe(&self.config, self.steps) {
                return Pause::Loop(proof);
            }
        }
        match engine.next(&self.config) {
            Next::Halt => Pause::Halt,
            Next::Choice => Pause::Choice,
            Next::Forced(_) => Pause::Due,
        }
    }
}

pub(crate) fn decide(trial: &Trial, meter: &mut Meter) -> Record {
    let start = trial.start(trial.code.starts[0]);
    let most_cells = start.size() + MOST_NEW_CELLS;
    let mut timeline = Timeline::along(start.clone(), Vec::new());
    let mut engine = Engine::new(trial);
    let mut stretch = Stretch::new(trial, start);
    let outcome = loop {
        let due = timeline
            .next_checkpoint()
            .min(meter.max_steps)
            .min(stretch.steps + STEPS_BETWEEN_REPORTS);
        let pause = stretch.run_until(&mut engine, due);
        meter.spend(stretch.steps - timeline.forced, stretch.steps);
        timeline.forced = stretch.steps;
        match pause {
            Pause::Halt if trial.accepts(&stretch.config) => break Outcome::Accepted,
            Pause::Halt => break Outcome::Rejected,
            Pause::Choice => {
                break branches::search(trial, &mut engine, &stretch.config, &mut timeline, meter);
            }
            Pause::Loop(proof) => {
                let proof = tighten(trial, &timeline, proof);
                timeline.forced = proof.from + proof.period;
                break Outcome::Loops(proof);
            }
            Pause::Due if stretch.steps >= meter.max_steps => {
                break Outcome::Undecided(Limit::Budget);
            }
            Pause::Due if stretch.config.size() > most_cells => {
                break Outcome::Undecided(Limit::Memory);
            }
            Pause::Due if stretch.steps == timeline.next_checkpoint() => {
                timeline.checkpoint(&stretch.config)
            }
            Pause::Due => {}
        }
    };
    Record::new(outcome, timeline)
}

/// Moves the start of an exact repeat back to the first configuration that comes again.
fn tighten(trial: &Trial, timeline: &Timeline, mut proof: LoopProof) -> LoopProof {
    if proof.is_exact() && proof.from <= LONGEST_TIGHTENED {
        let (mut early, mut late) =
            (timeline.cursor(trial, 0), timeline.cursor(trial, proof.period));
        while early.step < proof.from && early.config != late.config {
            early.advance();
            late.advance();
        }
        proof.from = early.step;
    }
    proof
}
