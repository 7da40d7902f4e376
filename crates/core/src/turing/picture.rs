//! The space-time picture of a run: a row for each step, sampled when there are too many.

use super::Tape;
use crate::run::BLANK;
use crate::{Run, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct SpaceTime {
    /// Row `i` shows step `i * steps_per_row`.
    pub steps_per_row: u64,
    pub cells_per_column: u64,
    pub columns: usize,
    /// Row by row: 0 for a blank, otherwise one more than the symbol's place in `legend`.
    pub shades: Vec<u32>,
    /// The head's column in each row.
    pub heads: Vec<usize>,
    pub legend: Vec<Symbol>,
}

#[doc(hidden)]
impl Run {
    /// The history of one tape, in at most about this many rows and columns.
    pub fn space_time(
        &self,
        tape: usize,
        most_rows: usize,
        most_columns: usize,
    ) -> Option<SpaceTime> {
        let timeline = &self.record.timeline;
        timeline.start().tapes.get(tape)?;
        let mut steps_per_row = (timeline.len() + 1).div_ceil(most_rows.max(1) as u64);
        // On a long run every row is a checkpoint, so nothing is run again.
        if timeline.forced > 16 * timeline.interval || timeline.interval > 1 << 16 {
            steps_per_row = steps_per_row.next_multiple_of(timeline.interval);
        }
        let each_row = |visit: &mut dyn FnMut(&Tape)| {
            let mut cursor = timeline.cursor(&self.trial, 0);
            for row in 0..=timeline.len() / steps_per_row {
                cursor.skip_to(row * steps_per_row);
                visit(&cursor.config.tapes[tape]);
            }
        };
        let (mut first, mut last) = (0, 0);
        each_row(&mut |tape| {
            let (start, content) = tape.content();
            first = start.min(tape.head()).min(first);
            last = (start + content.len() as i64 - 1).max(tape.head()).max(last);
        });
        let width = (last - first + 1) as u64;
        let cells_per_column = width.div_ceil(most_columns.max(1) as u64);
        let columns = width.div_ceil(cells_per_column) as usize;
        let (mut shades, mut heads) = (Vec::new(), Vec::new());
        let mut shade_of = vec![0; self.trial.symbol_count()];
        let mut legend = Vec::new();
        each_row(&mut |tape| {
            for column in 0..columns as u64 {
                let symbol = tape.get(first + (column * cells_per_column) as i64);
                if symbol != BLANK && shade_of[symbol as usize] == 0 {
                    legend.push(self.trial.symbol(symbol).clone());
                    shade_of[symbol as usize] = legend.len() as u32;
                }
                shades.push(shade_of[symbol as usize]);
            }
            heads.push(((tape.head() - first) as u64 / cells_per_column) as usize);
        });
        Some(SpaceTime { steps_per_row, cells_per_column, columns, shades, heads, legend })
    }
}
