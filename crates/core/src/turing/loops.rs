//! Proves that a run of forced steps never ends.
//!
//! **Idea.** Take an *anchor* configuration, and a later one in the same state with each head `d`
//! cells further on. Look at each tape from the last cell that its head went back to, on to
//! infinity in the direction of `d`. If that looks the same from the new place as it did from the
//! old, the same steps must follow again, for ever. With `d = 0` the whole tape must be the same.
//! The anchor moves at the end of each *phase*, and each phase is twice as long as the last, so in
//! time the anchor lies within the loop and a phase covers a round of it.
//!
//! With one tape, the check is needed only when the head is back at the anchor's cell, or on a cell
//! that it has not visited since, so the engine runs unwatched in between. And while some cell is
//! known to differ from the anchor's, no repeat is possible before the head gets to that cell.
//!
//! **Source.** The drifting repeat is the "partial recurrence" of Lin and Radó, "Computer Studies
//! of Turing Machine Problems" (1965). The doubling is from the cycle search in Brent, "An Improved
//! Monte Carlo Factorization Algorithm" (1980).
//!
//! **Cost.** One configuration is kept. Comparisons are paid from a credit that each step adds to,
//! so they stay within a constant factor of the run. A check that is skipped only delays a proof.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::tape::{Span, Tape};
use crate::budgets::runs::{
    LOOP_COMPARISONS_PER_ANCHOR, LOOP_COMPARISONS_PER_ANCHOR_CELL, LOOP_COMPARISONS_PER_STEP,
};
use crate::run::Configuration;

/// The first phase ends at this step.
const FIRST_PHASE_END: u64 = 2;

/// The evidence that a run never ends: the steps after `from` repeat for ever with this `period`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LoopProof {
    /// How many steps come before the first round that is shown.
    pub from: u64,
    /// How many steps one round takes.
    pub period: u64,
    /// How far each head moves to the right in one period.
    pub drift: Vec<i64>,
}

impl LoopProof {
    /// Returns whether the very same configuration comes again, with no head drifting.
    pub fn is_exact(&self) -> bool {
        self.drift.iter().all(|&cells| cells == 0)
    }
}

pub(super) struct LoopDetector {
    anchor: Configuration,
    anchor_step: u64,
    /// The cells that each head has been on since the anchor.
    visited: Vec<Span>,
    /// A cell of the first tape that is known to differ from the anchor's.
    changed_cell: Option<i64>,
    one_way: bool,
    phase_end: u64,
    /// A drifting run is seen only on new cells, so its anchor must be on one too. Once in each
    /// phase, after this step, the anchor moves to the next new cell.
    reanchor_after: Option<u64>,
    /// How many more cells may be compared.
    credit: i64,
    last_observed_step: u64,
}

impl LoopDetector {
    pub fn new(start: &Configuration, one_way: bool) -> Self {
        let mut detector = Self {
            anchor: start.compact(),
            anchor_step: 0,
            visited: Vec::new(),
            changed_cell: None,
            one_way,
            phase_end: FIRST_PHASE_END,
            reanchor_after: None,
            credit: 0,
            last_observed_step: 0,
        };
        detector.set_anchor(start, 0);
        detector
    }

    /// Returns the step by which the detector must see the run again.
    pub fn deadline(&self) -> u64 {
        self.phase_end
    }

    /// Returns the cells on which the first head can stay without the detector missing anything.
    pub fn unwatched_window(&self, config: &Configuration) -> RangeInclusive<i64> {
        let barrier = self.changed_cell.unwrap_or(self.anchor.tapes[0].head());
        let Span { leftmost, rightmost } = self.visited[0];
        // On the barrier itself the head is outside the window, which allows a single step.
        if config.tapes[0].head() > barrier {
            barrier + 1..=rightmost
        } else {
            leftmost..=barrier - 1
        }
    }

    /// Looks at the configuration after `step` steps, and returns a proof if it closes a loop.
    pub fn observe(&mut self, config: &Configuration, step: u64) -> Option<LoopProof> {
        let mut on_new_cell = false;
        for (tape, visited) in config.tapes.iter().zip(&mut self.visited) {
            on_new_cell |= !visited.contains(tape.head());
            visited.include(tape.head());
        }
        self.credit += (step - self.last_observed_step) as i64 * LOOP_COMPARISONS_PER_STEP;
        self.last_observed_step = step;

        if config.state == self.anchor.state
            && self.credit > 0
            && (0..config.tapes.len()).all(|tape| self.tape_repeats(config, tape))
        {
            return Some(self.proof(config, step));
        }
        self.update_changed_cell(&config.tapes[0]);

        if step >= self.phase_end {
            self.set_anchor(config, step);
            self.phase_end = step.saturating_mul(2);
            self.reanchor_after = Some(step + step / 2);
        } else if on_new_cell && self.reanchor_after.is_some_and(|after| step >= after) {
            self.set_anchor(config, step);
            self.reanchor_after = None;
        }
        None
    }

    fn set_anchor(&mut self, config: &Configuration, step: u64) {
        self.anchor = config.compact();
        self.anchor_step = step;
        self.changed_cell = None;
        self.visited = config.tapes.iter().map(|tape| Span::at(tape.head())).collect();
        self.credit = LOOP_COMPARISONS_PER_ANCHOR
            + LOOP_COMPARISONS_PER_ANCHOR_CELL * config.cell_count() as i64;
    }

    fn proof(&self, config: &Configuration, step: u64) -> LoopProof {
        let tapes = config.tapes.iter().zip(&self.anchor.tapes);
        LoopProof {
            from: self.anchor_step,
            period: step - self.anchor_step,
            drift: tapes.map(|(now, then)| now.head() - then.head()).collect(),
        }
    }

    /// Forgets `changed_cell` if it no longer differs. Looks for another when the head is back at
    /// the anchor's cell, if there is credit for the search.
    fn update_changed_cell(&mut self, now: &Tape) {
        let then = &self.anchor.tapes[0];
        let differs = |position: &i64| then.get(*position) != now.get(*position);
        self.changed_cell = self.changed_cell.filter(differs);

        let Span { leftmost, rightmost } = self.visited[0];
        let cost = rightmost - leftmost;
        if self.changed_cell.is_some() || now.head() != then.head() || self.credit <= cost {
            return;
        }
        self.credit -= cost;
        let Some(first) = (leftmost..=rightmost).find(differs) else { return };
        let last = (first..=rightmost).rfind(differs).unwrap_or(first);
        // The head will come back least often to the difference that is furthest from it.
        let first_is_further = first.abs_diff(now.head()) > last.abs_diff(now.head());
        self.changed_cell = Some(if first_is_further { first } else { last });
    }

    /// Returns whether the tape numbered `tape` looks from its head as it did at the anchor, on
    /// every cell that a further round could read.
    fn tape_repeats(&mut self, config: &Configuration, tape: usize) -> bool {
        let then = &self.anchor.tapes[tape];
        let now = &config.tapes[tape];
        let visited = self.visited[tape];
        let head = then.head();
        let drift = now.head() - head;
        // The end of a one-way tape does not drift along, so it must play no part.
        if self.one_way && (drift < 0 || (drift > 0 && visited.leftmost <= 0)) {
            return false;
        }

        // "On to infinity" ends where both tapes are out of memory, and so blank.
        let compared = match drift.cmp(&0) {
            Ordering::Equal => visited,
            Ordering::Greater => Span { rightmost: then.end().max(now.end() - drift), ..visited },
            Ordering::Less => Span { leftmost: then.origin.min(now.origin - drift), ..visited },
        };
        let mut differs = |position: i64| {
            if !compared.contains(position) {
                return false;
            }
            self.credit -= 1;
            then.get(position) != now.get(position + drift)
        };

        // The likeliest differences are at the ends of the anchor's content, and beside the head.
        if differs(then.origin) || differs(then.end() - 1) {
            return false;
        }
        let reach = (head - compared.leftmost).max(compared.rightmost - head);
        for distance in 0..=reach {
            if differs(head - distance) || differs(head + distance + 1) {
                return false;
            }
        }
        true
    }
}
