//! One branch of a run, stored so that any step can be found again without keeping them all.
//!
//! The forced steps of a Turing machine are replayed from the nearest checkpoint. Steps that involved a choice
//! are kept as a list of rules.

use serde::{Deserialize, Serialize};

use super::{Config, Trial};
use crate::RuleId;
use crate::turing::Engine;

const FIRST_INTERVAL: u64 = 4096;
const MOST_CHECKPOINTS: usize = 512;
/// 16 MB.
const MOST_CELLS: usize = 4 << 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Timeline {
    /// The configuration after `interval * i` steps.
    checkpoints: Vec<Config>,
    pub interval: u64,
    /// How many steps come before `chosen`.
    pub forced: u64,
    pub chosen: Vec<RuleId>,
}

impl Timeline {
    pub fn along(start: Config, chosen: Vec<RuleId>) -> Self {
        Self { checkpoints: vec![start], interval: FIRST_INTERVAL, forced: 0, chosen }
    }

    pub fn len(&self) -> u64 {
        self.forced + self.chosen.len() as u64
    }

    pub fn start(&self) -> &Config {
        &self.checkpoints[0]
    }

    pub fn next_checkpoint(&self) -> u64 {
        self.interval.saturating_mul(self.checkpoints.len() as u64)
    }

    /// Stores the configuration at [`Self::next_checkpoint`], thinning the others when they take too much room.
    pub fn checkpoint(&mut self, config: &Config) {
        self.checkpoints.push(config.compact());
        let cells: usize = self.checkpoints.iter().map(Config::size).sum();
        if self.checkpoints.len() > MOST_CHECKPOINTS
            || (cells > MOST_CELLS && self.checkpoints.len() > 2)
        {
            self.checkpoints =
                std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
            self.interval *= 2;
        }
    }

    pub fn cursor<'a>(&'a self, trial: &'a Trial, step: u64) -> Cursor<'a> {
        let mut cursor = Cursor {
            timeline: self,
            trial,
            engine: Engine::new(trial),
            config: self.start().clone(),
            step: 0,
        };
        cursor.skip_to(step);
        cursor
    }
}

/// A place on a timeline that moves forward.
pub(crate) struct Cursor<'a> {
    timeline: &'a Timeline,
    trial: &'a Trial,
    engine: Engine<'a>,
    pub config: Config,
    pub step: u64,
}

impl Cursor<'_> {
    pub fn skip_to(&mut self, step: u64) {
        let Timeline { checkpoints, interval, forced, .. } = self.timeline;
        let forced_target = step.min(*forced);
        let nearest = (forced_target / interval).min(checkpoints.len() as u64 - 1);
        if nearest * interval > self.step {
            self.config = checkpoints[nearest as usize].clone();
            self.step = nearest * interval;
        }
        if forced_target > self.step {
            self.step += self.engine.advance(&mut self.config, forced_target - self.step);
        }
        while self.step < step && self.advance().is_some() {}
    }

    /// Makes the next step and returns its rule.
    pub fn advance(&mut self) -> Option<RuleId> {
        let rule = match self.step.checked_sub(self.timeline.forced) {
            None => self.trial.moves(&self.config).next()?,
            Some(chosen) => *self.timeline.chosen.get(chosen as usize)?,
        };
        self.trial.apply(rule, &mut self.config);
        self.step += 1;
        Some(rule)
    }
}
