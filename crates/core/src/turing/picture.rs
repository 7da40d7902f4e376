//! The space-time picture of a run: a row for each step, sampled when there are too many.

use super::tape::{Span, Tape};
use crate::run::{BLANK, Timeline};
use crate::{Run, Symbol};

/// A run is too long to replay for a picture if it spans more checkpoints than this.
const MAX_REPLAYED_INTERVALS: u64 = 16;
/// It is also too long if its checkpoints have been thinned to more steps apart than this.
const MAX_REPLAYED_INTERVAL_STEPS: u64 = 1 << 16;

/// The history of one tape, as a grid of shades.
#[derive(Clone, Debug, PartialEq)]
pub struct SpaceTime {
    /// Row `i` shows step `i * steps_per_row`.
    pub steps_per_row: u64,
    /// A column stands for this many cells, and shows the first of them.
    pub cells_per_column: u64,
    /// How many shades a row has.
    pub columns: usize,
    /// The grid, row by row. A blank is 0, and any other symbol is its index in `legend` plus one.
    pub shades: Vec<u32>,
    /// The head's column in each row.
    pub heads: Vec<usize>,
    /// The symbols other than the blank, in the order in which the picture first shows them.
    pub legend: Vec<Symbol>,
}

#[doc(hidden)]
impl Run {
    /// Returns the history of the tape numbered `tape`, if the machine has it, in at most about
    /// this many rows and columns.
    pub fn space_time(
        &self,
        tape: usize,
        max_rows: usize,
        max_columns: usize,
    ) -> Option<SpaceTime> {
        if tape >= self.record.timeline.start().tapes.len() {
            return None;
        }
        let steps_per_row = steps_per_row(&self.record.timeline, max_rows);

        // A first pass finds the cells that the picture must span.
        let mut span = Span::at(0);
        self.visit_rows(tape, steps_per_row, &mut |tape| {
            let content = tape.content();
            span.include(tape.head());
            if !content.cells.is_empty() {
                span.include(content.first);
                span.include(content.first + content.cells.len() as i64 - 1);
            }
        });
        let cells_per_column = span.cell_count().div_ceil(max_columns.max(1) as u64);
        let columns = span.cell_count().div_ceil(cells_per_column) as usize;

        // A second pass fills the rows. A symbol gets its shade when it is first seen.
        let mut shades = Vec::new();
        let mut heads = Vec::new();
        let mut legend = Vec::new();
        let mut shade_of = vec![0; self.trial.symbol_count()];
        self.visit_rows(tape, steps_per_row, &mut |tape| {
            for column in 0..columns as u64 {
                let symbol = tape.get(span.leftmost + (column * cells_per_column) as i64);
                if symbol != BLANK && shade_of[symbol as usize] == 0 {
                    legend.push(self.trial.symbol(symbol).clone());
                    shade_of[symbol as usize] = legend.len() as u32;
                }
                shades.push(shade_of[symbol as usize]);
            }
            heads.push(((tape.head() - span.leftmost) as u64 / cells_per_column) as usize);
        });
        Some(SpaceTime { steps_per_row, cells_per_column, columns, shades, heads, legend })
    }

    /// Calls `visit` with the tape numbered `tape` as it is in each row.
    fn visit_rows(&self, tape: usize, steps_per_row: u64, visit: &mut dyn FnMut(&Tape)) {
        let mut cursor = self.cursor(0);
        for row in 0..=self.record.timeline.len() / steps_per_row {
            cursor.skip_to(row * steps_per_row);
            visit(&cursor.config.tapes[tape]);
        }
    }
}

/// On a long run this puts every row on a checkpoint, so that nothing is run again.
fn steps_per_row(timeline: &Timeline, max_rows: usize) -> u64 {
    let steps = (timeline.len() + 1).div_ceil(max_rows.max(1) as u64);
    let is_long = timeline.forced > MAX_REPLAYED_INTERVALS * timeline.interval
        || timeline.interval > MAX_REPLAYED_INTERVAL_STEPS;
    if is_long { steps.next_multiple_of(timeline.interval) } else { steps }
}
