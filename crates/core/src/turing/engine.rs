//! Makes forced steps quickly: from a [`Table`] where it can, and otherwise by the plain definition
//! of a move.
//!
//! The plain definition serves for several tapes, for the first cell of a one-way tape, and for
//! runs too short to pay for a table.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use super::table::Table;
use crate::run::Configuration;
use crate::{RuleId, Trial};

/// A table of this many entries takes 48 MB. A machine that needs a larger one runs without.
const MAX_TABLE_ENTRIES: usize = 1 << 22;
/// The table counts steps in a `usize`, which has 32 bits in wasm.
const MAX_STEPS_AT_ONCE: u64 = u32::MAX as u64;

pub(crate) enum NextMove {
    Halt,
    Forced(RuleId),
    Choice,
}

pub(crate) struct TableEngine<'a> {
    trial: &'a Trial,
    table: OnceCell<Table>,
    /// Building the table pays only after about as many plain steps as it has entries. This counts
    /// them down, and is `None` for a machine that gets no table.
    steps_before_table: Option<usize>,
}

impl<'a> TableEngine<'a> {
    pub fn new(trial: &'a Trial) -> Self {
        let machine = trial.machine();
        let entries = machine.states.len().saturating_mul(trial.symbol_count());
        let suits_table = machine.conventions.tapes == 1 && entries <= MAX_TABLE_ENTRIES;
        Self { trial, table: OnceCell::new(), steps_before_table: suits_table.then_some(entries) }
    }

    pub fn next_move(&self, config: &Configuration) -> NextMove {
        let mut moves = self.trial.moves(config);
        let Some(rule) = moves.next() else { return NextMove::Halt };
        if self.trial.compiled.deterministic || moves.next().is_none() {
            NextMove::Forced(rule)
        } else {
            NextMove::Choice
        }
    }

    /// Makes `max_steps` steps, or fewer if the machine halts or has a choice. Returns how many.
    pub fn advance(&mut self, config: &mut Configuration, max_steps: u64) -> u64 {
        let mut made = 0;
        while made < max_steps {
            match self.advance_within(config, i64::MIN..=i64::MAX, max_steps - made) {
                0 => break,
                steps => made += steps,
            }
        }
        made
    }

    /// Makes one step if one is forced. It may make more, up to `max_steps`, but only while the
    /// head stays in `window`. Returns how many it made.
    pub fn advance_within(
        &mut self,
        config: &mut Configuration,
        window: RangeInclusive<i64>,
        max_steps: u64,
    ) -> u64 {
        match &mut self.steps_before_table {
            Some(0) => {
                let steps = self.advance_by_table(config, window, max_steps);
                if steps > 0 {
                    return steps;
                }
            }
            Some(steps_left) => *steps_left -= 1,
            None => {}
        }
        let NextMove::Forced(rule) = self.next_move(config) else { return 0 };
        self.trial.apply(rule, config);
        1
    }

    /// Runs from the table on those cells of `window` that are in memory. Returns the steps made.
    fn advance_by_table(
        &self,
        config: &mut Configuration,
        window: RangeInclusive<i64>,
        max_steps: u64,
    ) -> u64 {
        let tape = &mut config.tapes[0];
        // The table does not know that a left move stays on the first cell of a one-way tape.
        let leftmost_ordinary = if self.trial.compiled.one_way { 1 } else { i64::MIN };
        let first = tape.origin.max(leftmost_ordinary).max(*window.start());
        let last = (tape.end() - 1).min(*window.end());
        if !(first..=last).contains(&tape.head()) {
            return 0;
        }
        let first_index = (first - tape.origin) as usize;
        let last_index = (last - tape.origin) as usize;
        let cells = &mut tape.cells[first_index..=last_index];
        let mut head = tape.index - first_index;
        let max_steps = max_steps.min(MAX_STEPS_AT_ONCE) as usize;

        let table = self.table.get_or_init(|| Table::new(self.trial));
        let steps = table.run(cells, &mut config.state, &mut head, max_steps);
        tape.put_head(head.wrapping_add(first_index));
        steps as u64
    }
}
