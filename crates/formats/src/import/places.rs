//! Turns the positions that other parsers report into places for faults.

use crate::problem::end_of;

/// Returns the empty place in `text` at a line and a column, both counted from 1.
pub(super) fn place_at(text: &str, line: usize, column: usize) -> &str {
    let Some(line) = text.split('\n').nth(line.saturating_sub(1)) else { return end_of(text) };
    match line.char_indices().nth(column.saturating_sub(1)) {
        Some((offset, _)) => &line[offset..offset],
        None => end_of(line),
    }
}
