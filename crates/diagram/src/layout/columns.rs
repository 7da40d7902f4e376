//! Puts states in columns by their distance from the start, in linear time.

use deltastar_core::Machine;

use super::Cell;
use crate::Ends;

/// Each state's cell, and the state from which the search found it. `arrows` are sorted.
pub(super) fn breadth_first(machine: &Machine, arrows: &[Ends]) -> (Vec<Cell>, Vec<Option<usize>>) {
    let count = machine.states.len();
    let mut parents = vec![None; count];
    let mut depths: Vec<Option<usize>> = vec![None; count];
    let mut levels: Vec<Vec<usize>> = Vec::new();
    for root in machine.starts().chain(machine.state_ids()) {
        let mut queue = std::collections::VecDeque::from([(root.index(), None, 0)]);
        while let Some((state, parent, depth)) = queue.pop_front() {
            if depths[state].is_some() {
                continue;
            }
            (depths[state], parents[state]) = (Some(depth), parent);
            levels.resize(levels.len().max(depth + 1), Vec::new());
            levels[depth].push(state);
            let leaving = arrows[arrows.partition_point(|ends| ends.0.index() < state)..].iter();
            queue.extend(
                leaving
                    .take_while(|ends| ends.0.index() == state)
                    .map(|ends| (ends.1.index(), Some(state), depth + 1)),
            );
        }
    }
    // Tall levels are split and long chains wrap, so that a large machine stays roughly as wide as it is high.
    let (most_rows, most_columns) = (count.isqrt() + 4, 3 * count.isqrt() / 2 + 2);
    let columns: Vec<&[usize]> = levels.iter().flat_map(|level| level.chunks(most_rows)).collect();
    let mut cells = vec![(0, 0); count];
    let mut top = 0;
    for (turn, band) in columns.chunks(most_columns).enumerate() {
        let height = band.iter().map(|column| column.len()).max().unwrap_or(0) as i32;
        for (x, column) in (0..).zip(band) {
            for (row, &state) in (0..).zip(*column) {
                // Every other band runs back, so that a chain never has to jump.
                let x = if turn % 2 == 0 { x } else { most_columns as i32 - 1 - x };
                cells[state] = (x, top + height - column.len() as i32 + 2 * row);
            }
        }
        top += 2 * height;
    }
    (cells, parents)
}
