//! One branch of a run, stored so that any step can be found again without keeping them all.
//!
//! **Idea.** A branch begins with *forced* steps, at which a Turing machine had just one move.
//! Those can be made again, so only a configuration every so often is kept, as a checkpoint. When
//! the checkpoints take too much room, every second one is dropped and the interval doubles. The
//! steps from the first choice on, and all steps of other machines, are kept as a list of rules.
//!
//! **Source.** This is checkpointing with replay, as reversible debuggers use it.
//!
//! **Cost.** Forced steps take bounded room however many they are, and seeking one replays at most
//! one interval. A chosen step takes four bytes, and seeking one replays those before it.

use serde::{Deserialize, Serialize};

use super::{Configuration, Trial};
use crate::RuleId;
use crate::turing::TableEngine;

/// This many steps lie between checkpoints at first. Replaying them takes microseconds.
const FIRST_INTERVAL: u64 = 4096;
/// A record is copied between threads, so more checkpoints than this are thinned.
const MAX_CHECKPOINTS: usize = 512;
/// They are also thinned when they hold more cells than this, which is 16 MB.
const MAX_CHECKPOINT_CELLS: usize = 4 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Timeline {
    /// Checkpoint `i` is the configuration after `interval * i` steps.
    checkpoints: Vec<Configuration>,
    pub interval: u64,
    /// How many steps come before `chosen`.
    pub forced: u64,
    pub chosen: Vec<RuleId>,
}

impl Timeline {
    /// Makes a timeline that has no forced steps yet.
    pub fn new(start: Configuration, chosen: Vec<RuleId>) -> Self {
        Self { checkpoints: vec![start], interval: FIRST_INTERVAL, forced: 0, chosen }
    }

    /// Returns the number of steps.
    pub fn len(&self) -> u64 {
        self.forced + self.chosen.len() as u64
    }

    pub fn start(&self) -> &Configuration {
        &self.checkpoints[0]
    }

    /// Returns the step at which the next checkpoint is due.
    pub fn next_checkpoint(&self) -> u64 {
        self.interval.saturating_mul(self.checkpoints.len() as u64)
    }

    /// Stores `config`, which must be the configuration at [`Self::next_checkpoint`].
    pub fn add_checkpoint(&mut self, config: &Configuration) {
        self.checkpoints.push(config.compact());
        let cells: usize = self.checkpoints.iter().map(Configuration::cell_count).sum();
        let too_many = self.checkpoints.len() > MAX_CHECKPOINTS;
        // Thinning two checkpoints would leave nothing but the start.
        let too_large = cells > MAX_CHECKPOINT_CELLS && self.checkpoints.len() > 2;
        if too_many || too_large {
            let all = std::mem::take(&mut self.checkpoints);
            self.checkpoints = all.into_iter().step_by(2).collect();
            self.interval *= 2;
        }
    }

    /// Adds `rounds` more rounds of a loop that the last `period` steps went through.
    pub fn repeat_last_steps(&mut self, period: u64, rounds: u64) {
        match self.chosen.len().checked_sub(period as usize) {
            Some(last_round) => {
                let repeated = self.chosen[last_round..].repeat(rounds as usize);
                self.chosen.extend(repeated);
            }
            None => self.forced += rounds * period,
        }
    }

    /// Returns a cursor after `step` steps, or at the end if there are fewer.
    pub fn cursor<'a>(&'a self, trial: &'a Trial, step: u64) -> Cursor<'a> {
        let mut cursor = Cursor {
            timeline: self,
            trial,
            engine: TableEngine::new(trial),
            config: self.start().clone(),
            step: 0,
        };
        cursor.skip_to(step);
        cursor
    }
}

/// A place on a timeline. It only moves forward.
pub(crate) struct Cursor<'a> {
    timeline: &'a Timeline,
    trial: &'a Trial,
    engine: TableEngine<'a>,
    pub config: Configuration,
    pub step: u64,
}

impl Cursor<'_> {
    /// Moves on to `step`, or to the end if there are fewer.
    pub fn skip_to(&mut self, step: u64) {
        let Timeline { checkpoints, interval, forced, .. } = self.timeline;
        let last_forced = step.min(*forced);

        // Jump to the last checkpoint on the way.
        let nearest = (last_forced / interval).min(checkpoints.len() as u64 - 1);
        if nearest * interval > self.step {
            self.config = checkpoints[nearest as usize].clone();
            self.step = nearest * interval;
        }
        // Make the remaining forced steps at full speed, and then the chosen ones singly.
        if last_forced > self.step {
            self.step += self.engine.advance(&mut self.config, last_forced - self.step);
        }
        while self.step < step && self.advance().is_some() {}
    }

    /// Makes the next step and returns its rule, or `None` at the end.
    pub fn advance(&mut self) -> Option<RuleId> {
        let Timeline { forced, chosen, .. } = self.timeline;
        let rule = if self.step < *forced {
            self.trial.moves(&self.config).next()?
        } else {
            *chosen.get((self.step - forced) as usize)?
        };
        self.trial.apply(rule, &mut self.config);
        self.step += 1;
        Some(rule)
    }
}
