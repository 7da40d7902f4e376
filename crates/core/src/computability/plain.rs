//! Writes any Turing machine as a plain table: one with a single tape that has no end.

use super::single_tape::SingleTape;
use super::table::{Action, Table};
use crate::Direction::{Left, Right};
use crate::{LimitExceeded, Machine, SizeLimit};

impl Table {
    /// Makes a plain table with the language of `machine`, which must have a tape.
    pub fn plain(machine: &Machine, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut table = Self::of(machine, size_limit)?;
        if table.tapes > 1 {
            return Self::of(&SingleTape::of(&table, size_limit)?.machine, size_limit);
        }
        if table.one_way {
            table.mark_left_end();
        }
        Ok(table)
    }

    /// Replaces the end of a one-way tape by a marker, from which the head steps back.
    fn mark_left_end(&mut self) {
        self.one_way = false;
        let marker = self.add_symbol("<");

        // The old start moves to a new index, and takes its name along.
        let name = self.states[Self::START].clone();
        let old_start = self.add_state(&name);
        self.states.swap(Self::START, old_start);
        for rule in &mut self.moves {
            for state in [&mut rule.from, &mut rule.to] {
                if *state == Self::START {
                    *state = old_start;
                }
            }
        }

        for state in Self::ACCEPT + 1..=old_start {
            self.add_move(state, Action::keeping(marker, Right), state);
        }

        // The new start steps left, to write the marker.
        let marking = self.add_state("mark");
        for symbol in 0..marker {
            self.add_move(Self::START, Action::keeping(symbol, Left), marking);
        }
        self.add_move(marking, Action::new(Self::BLANK, marker, Right), old_start);
    }
}
