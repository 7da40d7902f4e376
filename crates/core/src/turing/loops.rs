//! Proves that a run of forced steps never ends.
//!
//! Take an anchor configuration, and a later one in the same state with each head `d` cells further on.
//! If every tape, from the last cell that its head went back to and on to infinity in the direction of `d`, looks
//! the same from the new place as it did from the old, the same steps must follow again, for ever. With `d = 0`
//! the whole tape must be the same. The anchor moves at doubling intervals, as in Brent's cycle search.
//!
//! With one tape, the check is needed only when the head is back at the anchor's cell or on a cell that it has not
//! visited since, so the engine runs unwatched in between. And while some cell is known to differ from the anchor's,
//! no repeat is possible before the head gets to that cell.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::Tape;
use crate::run::Config;

/// Cell comparisons allowed for each step, which keeps the checks within a constant factor of the run.
const CREDIT_PER_STEP: i64 = 4;

/// The steps after `from` repeat for ever with this `period`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LoopProof {
    pub from: u64,
    pub period: u64,
    /// How far each head moves in one period. All zero for an exact repeat.
    pub drift: Vec<i64>,
}

impl LoopProof {
    pub fn is_exact(&self) -> bool {
        self.drift.iter().all(|&cells| cells == 0)
    }
}

pub(super) struct Watch {
    anchor: Config,
    anchor_step: u64,
    /// The leftmost and rightmost cell of each head since the anchor.
    visited: Vec<(i64, i64)>,
    /// A cell of the first tape that differs from the anchor's.
    changed_cell: Option<i64>,
    one_way: bool,
    phase_end: u64,
    /// A drifting head repeats its new cells, so once in each phase, after this step, the anchor moves to one.
    settle_after: Option<u64>,
    credit: i64,
    last_step: u64,
}

impl Watch {
    pub fn new(start: &Config, one_way: bool) -> Self {
        let mut watch = Self {
            anchor: start.compact(),
            anchor_step: 0,
            visited: Vec::new(),
            changed_cell: None,
            one_way,
            phase_end: 2,
            settle_after: None,
            credit: 0,
            last_step: 0,
        };
        watch.anchor_at(start, 0);
        watch
    }

    fn anchor_at(&mut self, config: &Config, step: u64) {
        self.anchor = config.compact();
        (self.anchor_step, self.changed_cell) = (step, None);
        self.visited = config.tapes.iter().map(|tape| (tape.head(), tape.head())).collect();
        self.credit = 64 + 4 * config.size() as i64;
    }

    /// The step by which the watch must see the run again.
    pub fn deadline(&self) -> u64 {
        self.phase_end
    }

    /// The cells on which the first head can stay without the watch missing anything.
    pub fn quiet_window(&self, config: &Config) -> RangeInclusive<i64> {
        let (barrier, (leftmost, rightmost)) =
            (self.changed_cell.unwrap_or(self.anchor.tapes[0].head()), self.visited[0]);
        // On the barrier itself this window does not hold the head, which allows a single step.
        if config.tapes[0].head() > barrier {
            barrier + 1..=rightmost
        } else {
            leftmost..=barrier - 1
        }
    }

    /// Keeps `changed_cell` true. The outermost difference is the one that the head will come back to least often.
    fn find_changed_cell(&mut self, now: &Tape) {
        let (then, (leftmost, rightmost)) = (&self.anchor.tapes[0], self.visited[0]);
        let differs = |position: &i64| then.get(*position) != now.get(*position);
        self.changed_cell = self.changed_cell.filter(differs);
        if self.changed_cell.is_none()
            && now.head() == then.head()
            && self.credit > rightmost - leftmost
        {
            self.credit -= rightmost - leftmost;
            let ends =
                [(leftmost..=rightmost).find(differs), (leftmost..=rightmost).rfind(differs)];
            self.changed_cell =
                ends.into_iter().flatten().max_by_key(|position| position.abs_diff(now.head()));
        }
    }

    pub fn observe(&mut self, config: &Config, step: u64) -> Option<LoopProof> {
        let mut on_new_cell = false;
        for (tape, (leftmost, rightmost)) in config.tapes.iter().zip(&mut self.visited) {
            on_new_cell |= !(*leftmost..=*rightmost).contains(&tape.head());
            (*leftmost, *rightmost) = (tape.head().min(*leftmost), tape.head().max(*rightmost));
        }
        self.credit += (step - self.last_step) as i64 * CREDIT_PER_STEP;
        self.last_step = step;
        if config.state == self.anchor.state
            && self.credit > 0
            && (0..config.tapes.len()).all(|i| self.repeats(config, i))
        {
            let drift = config
                .tapes
                .iter()
                .zip(&self.anchor.tapes)
                .map(|(now, then)| now.head() - then.head());
            return Some(LoopProof {
                from: self.anchor_step,
                period: step - self.anchor_step,
                drift: drift.collect(),
            });
        }
        self.find_changed_cell(&config.tapes[0]);
        if step >= self.phase_end {
            self.anchor_at(config, step);
            self.phase_end = step.saturating_mul(2);
            self.settle_after = Some(step + step / 2);
        } else if on_new_cell && self.settle_after.take_if(|after| step >= *after).is_some() {
            self.anchor_at(config, step);
        }
        None
    }

    fn repeats(&mut self, config: &Config, tape: usize) -> bool {
        let (then, now): (&Tape, &Tape) = (&self.anchor.tapes[tape], &config.tapes[tape]);
        let (leftmost, rightmost) = self.visited[tape];
        let drift = now.head() - then.head();
        // The end of a one-way tape does not drift along, so it must play no part.
        if self.one_way && (drift < 0 || (drift > 0 && leftmost <= 0)) {
            return false;
        }
        // Outside its cells in memory, each tape is blank.
        let (first, last) = match drift.signum() {
            0 => (leftmost, rightmost),
            1 => (leftmost, then.end().max(now.end() - drift)),
            _ => (then.origin.min(now.origin - drift), rightmost),
        };
        let mut same = |position: i64| {
            self.credit -= 1;
            then.get(position) == now.get(position + drift)
        };
        // The likeliest differences are at the ends of the anchor's content and beside the head.
        let head = then.head();
        [then.origin, then.end() - 1]
            .into_iter()
            .filter(|end| (first..=last).contains(end))
            .all(&mut same)
            && (0..=(head - first).max(last - head))
                .flat_map(|distance| [head - distance, head + distance + 1])
                .filter(|position| (first..=last).contains(position))
                .all(same)
    }
}
