//! Improves a small layout by annealing: moves and swaps states on the grid to shorten and untangle the arrows.
//!
//! All in whole numbers from a fixed seed, so a machine always gets the same layout.

use super::Cell;
use crate::Ends;

const MOVES_PER_STATE: i32 = 500;
const CROSSING: i32 = 70;
const THROUGH_A_STATE: i32 = 34;
const BACKWARD: i32 = 26;
const UPRIGHT: i32 = 9;
const SLANTED: i32 = 5;
const LEFT_OF_START: i32 = 90;
const WIDEST: i32 = 5;

struct Grid<'a> {
    cells: Vec<Cell>,
    parents: &'a [Option<usize>],
    /// Each pair of joined states once.
    links: Vec<[usize; 2]>,
}

pub(super) fn refine(
    cells: &[Cell],
    parents: &[Option<usize>],
    arrows: &[Ends],
    seed: u32,
) -> Vec<Cell> {
    let pairs =
        arrows.iter().filter(|(a, b)| a < b || (a > b && arrows.binary_search(&(*b, *a)).is_err()));
    let mut grid = Grid {
        cells: cells.to_vec(),
        parents,
        links: pairs.map(|(a, b)| [a.index(), b.index()]).collect(),
    };
    let mut state = 0x9e37_79b9_u32.wrapping_mul(seed + 1);
    let mut random = |below: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 12) as usize % below
    };
    // Costs are relative to the first layout, which a later attempt must not simply return.
    let (mut cost, mut best) = (0, (if seed == 0 { 0 } else { i32::MAX }, cells.to_vec()));
    let total = MOVES_PER_STATE * cells.len() as i32;
    for turn in 0..total {
        let moved = random(cells.len());
        let (origin, near) = (
            grid.cells[moved],
            grid.cells[if random(2) == 0 { moved } else { random(cells.len()) }],
        );
        let target = (near.0 + random(3) as i32 - 1, near.1 + random(5) as i32 - 2);
        let swapped = grid.cells.iter().position(|&cell| cell == target).unwrap_or(moved);
        let is_close = |other: usize| {
            grid.cells[other].0 == target.0 && grid.cells[other].1.abs_diff(target.1) < 2
        };
        if swapped == moved && (0..cells.len()).any(|other| other != moved && is_close(other)) {
            continue;
        }
        let before = grid.cost_around([moved, swapped]);
        grid.cells[swapped] = origin;
        grid.cells[moved] = target;
        let change = grid.cost_around([moved, swapped]) - before;
        let heat = 1 + 70 * (total - turn) / total * (total - turn) / total;
        if change < random(heat as usize) as i32 + 1 {
            cost += change;
            if cost < best.0 {
                best = (cost, grid.cells.clone());
            }
        } else {
            grid.cells[swapped] = target;
            grid.cells[moved] = origin;
        }
    }
    best.1
}

/// Positive if `point` is on one side of the line, negative on the other.
fn side([a, b]: [Cell; 2], point: Cell) -> i32 {
    (b.0 - a.0) * (point.1 - a.1) - (b.1 - a.1) * (point.0 - a.0)
}

fn passes_through(line @ [a, b]: [Cell; 2], point: Cell) -> bool {
    let between = (point.0 - a.0) * (point.0 - b.0) * 4 + (point.1 - a.1) * (point.1 - b.1) < 0;
    let length_squared = 4 * (b.0 - a.0).pow(2) + (b.1 - a.1).pow(2);
    between && side(line, point).pow(2) * 10 < length_squared
}

impl Grid<'_> {
    /// Every part of the cost that depends on where these states are.
    fn cost_around(&self, states: [usize; 2]) -> i32 {
        let is_touched = |link: &[usize; 2]| link.iter().any(|end| states.contains(end));
        let mut cost = self.flow_cost();
        for (index, link) in self.links.iter().enumerate() {
            let line @ [a, b] = link.map(|end| self.cells[end]);
            if !is_touched(link) {
                let moved = &states[..if states[0] == states[1] { 1 } else { 2 }];
                cost += THROUGH_A_STATE
                    * moved.iter().filter(|&&state| passes_through(line, self.cells[state])).count()
                        as i32;
                continue;
            }
            let (across, down) = ((b.0 - a.0).abs(), (b.1 - a.1).abs());
            cost += 5 * across * (across + 1)
                + down * (down + 3)
                + if across > 0 && down > 0 { SLANTED } else { 0 };
            cost += THROUGH_A_STATE
                * self.cells.iter().filter(|&&cell| passes_through(line, cell)).count() as i32;
            for (_, other) in
                self.links.iter().enumerate().filter(|(i, other)| *i > index || !is_touched(other))
            {
                let other @ [c, d] = other.map(|end| self.cells[end]);
                if side(line, c).signum() * side(line, d).signum() < 0
                    && side(other, a).signum() * side(other, b).signum() < 0
                {
                    cost += CROSSING;
                }
            }
        }
        cost
    }

    /// The cost of not reading from left to right, and of a shape that does not suit a screen.
    fn flow_cost(&self) -> i32 {
        let extent = |part: fn(&Cell) -> i32| {
            let (least, max) = (
                self.cells.iter().map(part).min().unwrap_or(0),
                self.cells.iter().map(part).max().unwrap_or(0),
            );
            (least, max - least)
        };
        let ((leftmost, width), (_, height)) = (extent(|cell| cell.0), extent(|cell| cell.1));
        let each = self.cells.iter().zip(self.parents).map(|(cell, parent)| match parent {
            Some(parent) => {
                [BACKWARD, UPRIGHT, 0][((cell.0 - self.cells[*parent].0).signum() + 1) as usize]
            }
            None => LEFT_OF_START * (cell.0 - leftmost).min(2),
        });
        each.sum::<i32>()
            + 2 * height * height
            + 22 * (width - WIDEST.max(self.cells.len() as i32 / 4 + 3)).max(0).pow(2)
    }
}
