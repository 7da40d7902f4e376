//! A run of forced steps, in which the engine and the loop detector take turns.

use super::engine::{NextMove, TableEngine};
use super::loops::{LoopDetector, LoopProof};
use crate::Trial;
use crate::run::Configuration;

/// Why a run of forced steps stopped.
pub(super) enum Stop {
    Halted,
    /// Several rules apply.
    Choice,
    Loops(LoopProof),
    /// It has made the steps that were asked for, and could go on.
    TargetReached,
}

pub(super) struct ForcedRun {
    pub config: Configuration,
    pub steps: u64,
    detector: LoopDetector,
}

impl ForcedRun {
    pub fn new(trial: &Trial, config: Configuration) -> Self {
        Self { detector: LoopDetector::new(&config, trial.compiled.one_way), config, steps: 0 }
    }

    /// Goes on until the run has made `target` steps in all, or has another reason to stop.
    pub fn run_until(&mut self, engine: &mut TableEngine, target: u64) -> Stop {
        while self.steps < target {
            let window = self.detector.unwatched_window(&self.config);
            let max_steps = target.min(self.detector.deadline()) - self.steps;
            let made = engine.advance_within(&mut self.config, window, max_steps);
            if made == 0 {
                break;
            }
            self.steps += made;
            if let Some(proof) = self.detector.observe(&self.config, self.steps) {
                return Stop::Loops(proof);
            }
        }
        match engine.next_move(&self.config) {
            NextMove::Halt => Stop::Halted,
            NextMove::Choice => Stop::Choice,
            NextMove::Forced(_) => Stop::TargetReached,
        }
    }
}
