//! Finds places for states, from left to right.
//!
//! States first get cells of a grid, in breadth-first columns. A small machine is then improved by local search.
//! Last, the columns and rows are spaced for the labels, and widened until nothing collides.

mod columns;
mod refine;
mod tree;

use deltastar_core::Machine;
use deltastar_core::describe::Typesetter;
pub use tree::{centred_tree, tree_columns};

use crate::scene::{LabelBlock, label_blocks, state_figures};
use crate::{Drawing, Ends, Point, Position, Rect, Scene};

const MOST_STATES_TO_REFINE: usize = 36;
const MOST_STATES_TO_RETRY: usize = 14;
const MOST_ARROWS_TO_REFINE: usize = 90;
const MOST_TO_FIT_IN: usize = 30;
const SPACING: f64 = 170.0;

/// A column and a half-row. States in one column are at least two half-rows apart.
type Cell = (i32, i32);

/// A position for every state: the drawing's where it has one, otherwise an automatic one.
pub fn complete_positions(machine: &Machine, text: &Typesetter, drawing: &Drawing) -> Vec<Point> {
    let given = |index: usize| drawing.positions.get(index).copied().flatten().map(Point::from);
    let mut positions: Vec<_> = (0..machine.states.len()).map(given).collect();
    let missing = positions.iter().filter(|position| position.is_none()).count();
    let placed = Rect::around(positions.iter().flatten().copied());
    if missing <= MOST_TO_FIT_IN && placed.is_some() {
        for index in 0..positions.len() {
            positions[index] =
                Some(positions[index].unwrap_or_else(|| free_place(machine, &positions, index)));
        }
        return positions.into_iter().flatten().collect();
    }
    let automatic = lay_out(machine, text);
    let top = Rect::around(automatic.iter().copied()).unwrap_or_default().min.y;
    let below = placed
        .map_or(Point::default(), |placed| Point::new(placed.min.x, placed.max.y + SPACING - top));
    positions
        .into_iter()
        .zip(automatic)
        .map(|(given, automatic)| given.unwrap_or(automatic + below))
        .collect()
}

/// The first free spot around a neighbour of the state, trying its right first.
fn free_place(machine: &Machine, positions: &[Option<Point>], index: usize) -> Point {
    let pairs = machine.rules.iter().flat_map(|rule| [(rule.from, rule.to), (rule.to, rule.from)]);
    let neighbour =
        pairs.filter(|pair| pair.1.index() == index).find_map(|pair| positions[pair.0.index()]);
    let anchor = neighbour
        .or_else(|| positions.iter().rev().find_map(|&position| position))
        .unwrap_or_default();
    let ways = [(1, 0), (0, 1), (1, 1), (0, -1), (1, -1), (-1, 1), (-1, -1)];
    let spots = (1..).flat_map(|ring| {
        ways.map(|(x, y)| anchor + Point::new((x * ring).into(), (y * ring).into()) * SPACING)
    });
    let mut free = spots.filter(|spot| {
        positions.iter().flatten().all(|taken| taken.distance(*spot) > SPACING * 0.75)
    });
    free.next().unwrap_or(anchor)
}

fn lay_out(machine: &Machine, text: &Typesetter) -> Vec<Point> {
    let blocks = label_blocks(machine, text);
    let ends: Vec<Ends> = blocks.iter().map(|block| block.ends).collect();
    let (mut cells, parents) = columns::breadth_first(machine, &ends);
    let radius = state_figures(machine, text).iter().map(|state| state.radius).fold(0.0, f64::max);
    if cells.len() > MOST_STATES_TO_REFINE || ends.len() > MOST_ARROWS_TO_REFINE {
        return spaced(&cells, &blocks, radius, 1.1);
    }
    let mut best = (usize::MAX, Vec::new());
    for attempt in 0..if cells.len() <= MOST_STATES_TO_RETRY { 6 } else { 1 } {
        cells = refine::refine(&cells, &parents, &ends, attempt);
        // A dense machine with tall labels is given more room only after other arrangements have failed.
        for stretch in if attempt < 3 { [1.0, 1.15, 1.35, 1.6] } else { [1.6, 2.0, 2.5, 3.2] } {
            let positions = spaced(&cells, &blocks, radius, stretch);
            let faults = Scene::new(machine, text, &positions, &Drawing::default()).faults();
            if faults == 0 {
                return positions;
            }
            if faults < best.0 {
                best = (faults, positions);
            }
        }
    }
    best.1
}

fn spaced(cells: &[Cell], blocks: &[LabelBlock], radius: f64, stretch: f64) -> Vec<Point> {
    let first_column = cells.iter().map(|cell| cell.0).min().unwrap_or(0);
    let column = |cell: Cell| (cell.0 - first_column) as usize;
    // The room needed left of each column.
    let mut gaps =
        vec![2.0 * radius + 85.0; cells.iter().map(|&cell| column(cell) + 2).max().unwrap_or(0)];
    let mut row_gap = 2.0 * radius + 75.0;
    for block in blocks {
        let (from, to) = block.ends;
        let (a, b) = (cells[from.index()], cells[to.index()]);
        let mut widen = |gap: usize, room: f64| gaps[gap] = gaps[gap].max(room.min(600.0));
        if a.0 == b.0 {
            widen(column(a), block.size.x + 30.0);
            widen(column(a) + 1, block.size.x + 30.0);
        } else if a.0.abs_diff(b.0) == 1 {
            widen(
                column(a).max(column(b)),
                2.0 * radius + block.size.x + if a.1 == b.1 { 44.0 } else { 64.0 },
            );
        }
        row_gap = row_gap.max(2.0 * radius + 45.0 + block.size.y.min(200.0));
    }
    let mut x = 0.0;
    let lefts: Vec<f64> = gaps
        .iter()
        .map(|gap| {
            x += (gap * stretch / 10.0).round() * 10.0;
            x
        })
        .collect();
    let half_row = (row_gap * stretch / 20.0).round() * 10.0;
    let point =
        |&cell: &Cell| Point::new(lefts[column(cell)] - lefts[0], f64::from(cell.1) * half_row);
    cells.iter().map(|cell| Position::from(point(cell)).into()).collect()
}
