//! Looking at the steps of a run after it has ended.

use std::ops::RangeInclusive;

use super::timeline::Cursor;
use super::{Branch, Frame, Outcome, Run};
use crate::turing::Span;
use crate::{RuleId, StateId};

/// A proved loop is shown for at least this many more steps, so that it can be seen to repeat.
const EXTRA_LOOP_STEPS: u64 = 60;

#[doc(hidden)]
impl Run {
    /// Returns whether a step is one symbol read by a set of states, rather than one rule.
    pub fn shows_sets(&self) -> bool {
        self.record.sets.is_some()
    }

    /// Returns the number of the last step that can be shown. Step 0 is the start.
    pub fn last_step(&self) -> u64 {
        match &self.record.sets {
            Some(sets) => sets.read as u64,
            None => self.record.timeline.len(),
        }
    }

    /// Returns the first `max` rules of the branch that the verdict rests on.
    pub fn branch(&self, max: usize) -> Branch {
        let mut cursor = self.cursor(0);
        let mut branch = Branch { start: cursor.config.state, rules: Vec::new() };
        while branch.rules.len() < max
            && let Some(rule) = cursor.advance()
        {
            branch.rules.push(rule);
        }
        branch
    }

    /// Returns the given steps, as far as the run has them, with up to `radius` symbols on each
    /// side of every head.
    pub fn frames(&self, steps: RangeInclusive<u64>, radius: usize) -> Vec<Frame> {
        let steps = *steps.start()..=self.last_step().min(*steps.end());
        if let Some(sets) = &self.record.sets {
            return sets.frames(&self.trial, steps, radius);
        }
        let mut cursor = self.cursor(steps.start().saturating_sub(1));
        let mut frames = Vec::new();
        for step in steps {
            frames.push(match step {
                0 => self.trial.frame(&cursor.config, step, radius),
                _ => self.next_frame(&mut cursor, step, radius),
            });
        }
        frames
    }

    /// Makes the step numbered `step`, and returns a frame that also says what the step changed.
    fn next_frame(&self, cursor: &mut Cursor, step: u64, radius: usize) -> Frame {
        let scanned_before: Vec<_> =
            cursor.config.tapes.iter().map(|tape| (tape.head(), tape.scanned())).collect();
        let rule = cursor.advance();
        let mut frame = self.trial.frame(&cursor.config, step, radius);
        if let Some(rule) = rule {
            frame.rules.push(rule);
            for (view, (head, symbol)) in frame.tapes.iter_mut().zip(scanned_before) {
                view.before = Some((head, self.trial.symbol(symbol).clone()));
            }
        }
        frame
    }

    /// Returns one step, or the last if the run is shorter.
    pub fn frame(&self, step: u64, radius: usize) -> Frame {
        let step = step.min(self.last_step());
        self.frames(step..=step, radius).pop().unwrap_or_default()
    }

    /// Returns the first of the given steps whose state or rule passes its test.
    pub fn find_step(
        &self,
        steps: RangeInclusive<u64>,
        state_test: &dyn Fn(StateId) -> bool,
        rule_test: &dyn Fn(RuleId) -> bool,
    ) -> Option<u64> {
        if self.shows_sets() {
            let passes = |frame: &Frame| {
                frame.states.iter().any(|&state| state_test(state))
                    || frame.rules.iter().any(|&rule| rule_test(rule))
            };
            return self.frames(steps, 0).into_iter().find(passes).map(|frame| frame.step);
        }
        let mut cursor = self.cursor(steps.start().saturating_sub(1));
        while cursor.step < *steps.end() {
            let rule = cursor.advance()?;
            if rule_test(rule) || state_test(cursor.config.state) {
                return Some(cursor.step);
            }
        }
        None
    }

    /// Returns how many cells the heads were on, over all tapes.
    pub fn cells_visited(&self) -> u64 {
        let mut cursor = self.cursor(0);
        let mut visited = vec![Span::at(0); cursor.config.tapes.len()];
        while cursor.step < self.last_step() && cursor.advance().is_some() {
            for (span, tape) in visited.iter_mut().zip(&cursor.config.tapes) {
                span.include(tape.head());
            }
        }
        visited.iter().map(|span| span.cell_count()).sum()
    }

    /// Returns the run with some more rounds to watch, if it was proved to loop.
    pub fn prolonged(&self) -> Option<Self> {
        let Outcome::Loops(proof) = &self.record.outcome else { return None };
        let mut record = self.record.clone();
        record.timeline.repeat_last_steps(proof.period, EXTRA_LOOP_STEPS.div_ceil(proof.period));
        Some(self.trial.replay(record))
    }

    /// Returns the rules that apply after `step` steps of the branch.
    pub fn choices(&self, step: u64) -> Vec<RuleId> {
        self.trial.moves(&self.cursor(step).config).collect()
    }
}
