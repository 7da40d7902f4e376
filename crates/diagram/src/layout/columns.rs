//! Puts states in columns by their distance from the start.
//!
//! **Idea.** A breadth-first search sorts the states into levels, and each level becomes a column,
//! so that most arrows lead one column to the right. Tall levels are split and long chains wrap
//! into bands, so that a large machine stays roughly as wide as it is high.
//!
//! **Source.** This is a layered drawing, as in Sugiyama, Tagawa and Toda, "Methods for Visual
//! Understanding of Hierarchical System Structures" (1981), without their reduction of crossings.
//!
//! **Cost.** O(m + n log m) for n states and m arrows.

use std::collections::VecDeque;

use deltastar_core::Machine;

use super::grid::{Cell, ROW};
use crate::Ends;

/// A column holds √n states and this many more, so that a small machine's levels stay whole.
const SPARE_ROWS: usize = 4;
/// A band holds 1½ √n columns, since screens are wider than they are high, and this many more.
const SPARE_COLUMNS: usize = 2;

pub(super) struct Columns {
    /// The cell of each state.
    pub cells: Vec<Cell>,
    /// For each state, the one from which the search found it. A root of the search has none.
    pub parents: Vec<Option<usize>>,
}

/// A state that waits in the search's queue.
struct Visit {
    state: usize,
    parent: Option<usize>,
    depth: usize,
}

/// Searches from each start state, and then from each state that is left. `arrows` must be sorted.
pub(super) fn breadth_first(machine: &Machine, arrows: &[Ends]) -> Columns {
    let state_count = machine.states.len();
    let mut parents = vec![None; state_count];
    let mut is_visited = vec![false; state_count];
    let mut levels: Vec<Vec<usize>> = Vec::new();
    let mut queue = VecDeque::new();
    for root in machine.starts().chain(machine.state_ids()) {
        queue.push_back(Visit { state: root.index(), parent: None, depth: 0 });
        while let Some(Visit { state, parent, depth }) = queue.pop_front() {
            if is_visited[state] {
                continue;
            }
            is_visited[state] = true;
            parents[state] = parent;
            if depth == levels.len() {
                levels.push(Vec::new());
            }
            levels[depth].push(state);

            let first = arrows.partition_point(|(from, _)| from.index() < state);
            for (_, to) in arrows[first..].iter().take_while(|(from, _)| from.index() == state) {
                queue.push_back(Visit { state: to.index(), parent: Some(state), depth: depth + 1 });
            }
        }
    }
    Columns { cells: cells_in_bands(&levels, state_count), parents }
}

/// Sets the levels side by side, in bands that lie one below another.
fn cells_in_bands(levels: &[Vec<usize>], state_count: usize) -> Vec<Cell> {
    let max_rows = state_count.isqrt() + SPARE_ROWS;
    let max_columns = 3 * state_count.isqrt() / 2 + SPARE_COLUMNS;
    let columns: Vec<&[usize]> = levels.iter().flat_map(|level| level.chunks(max_rows)).collect();

    let mut cells = vec![Cell::default(); state_count];
    let mut band_top = 0;
    for (band_index, band) in columns.chunks(max_columns).enumerate() {
        let band_rows = band.iter().map(|column| column.len()).max().unwrap_or(0) as i32;
        for (place, column) in band.iter().enumerate() {
            // Every other band runs back, so that a chain never has to jump.
            let x = if band_index % 2 == 0 { place } else { max_columns - 1 - place };
            // A short column is centred: it starts half a row lower for each state that it lacks.
            let column_top = band_top + band_rows - column.len() as i32;
            for (row, &state) in column.iter().enumerate() {
                cells[state] = Cell { x: x as i32, y: column_top + ROW * row as i32 };
            }
        }
        band_top += ROW * band_rows;
    }
    cells
}
