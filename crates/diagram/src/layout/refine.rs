//! Improves a small layout by simulated annealing.
//!
//! **Idea.** A layout has a cost, which grows with long, crossing and backward arrows and with a
//! shape that does not suit a screen. Each step moves a random state to a cell near itself or near
//! another state, and swaps the two if that cell is taken. The move is kept if it raises the cost
//! by no more than a random allowance, which shrinks to nothing as the search cools. The cheapest
//! layout on the way is the result. Everything is in whole numbers from a fixed seed, so a machine
//! always gets the same layout.
//!
//! **Source.** Davidson and Harel, "Drawing Graphs Nicely Using Simulated Annealing" (1996). Here
//! the states stay on a grid, and the allowance is uniform and not exponential.
//!
//! **Cost.** There are [`MOVES_PER_STATE`] moves for each of n states. A move prices only the d
//! links that it touches, each against every state and all m links, in O(d (n + m)).

use super::grid::{Cell, ROW};
use crate::Ends;

const MOVES_PER_STATE: i32 = 500;
/// A state lands at most this many columns and half-rows from the state that it is moved to.
const COLUMN_REACH: i32 = 1;
const HALF_ROW_REACH: i32 = 2;
/// The largest rise in cost that the first move may bring, which is that of one crossing.
const INITIAL_TEMPERATURE: i32 = CROSSING_COST;

const CROSSING_COST: i32 = 70;
/// A link whose straight line meets a state must bend around it.
const THROUGH_STATE_COST: i32 = 34;
/// A link that is neither level nor upright looks less tidy.
const SLANT_COST: i32 = 5;
/// With these as w and h, a link across x columns and y half-rows costs wx(x + 1) + y(y + h).
/// The squares make two short links cheaper than one long one.
const LINK_WIDTH_COST: i32 = 5;
const LINK_HEIGHT_COST: i32 = 3;

/// The costs of a state to the left of its parent, and of one in its parent's column.
const BACKWARD_COST: i32 = 26;
const UPRIGHT_COST: i32 = 9;
/// The cost of each column to the left of a root of the search, such as a start state.
const LEFT_OF_ROOT_COST: i32 = 90;
const MAX_COLUMNS_CHARGED_LEFT_OF_ROOT: i32 = 2;

/// The factors on the square of the height, and on the square of the width beyond what is free.
const HEIGHT_COST: i32 = 2;
const EXCESS_WIDTH_COST: i32 = 22;
/// The free width is a column for every few states and some to spare, but at least a minimum.
const STATES_PER_FREE_COLUMN: i32 = 4;
const SPARE_FREE_COLUMNS: i32 = 3;
const MIN_FREE_WIDTH: i32 = 5;

/// A column is about twice as wide as a half-row is high, so it counts four times in a square.
const COLUMN_SCALE_SQUARED: i32 = 4;
/// A line meets a state if the square of their distance in columns is below one over this.
const INVERSE_SQUARED_CLEARANCE: i32 = 10;

/// Returns better cells for the states. `arrows` must be sorted, and `attempt` is the seed.
pub(super) fn refine(
    cells: &[Cell],
    parents: &[Option<usize>],
    arrows: &[Ends],
    attempt: u32,
) -> Vec<Cell> {
    let mut layout = Layout { cells: cells.to_vec(), parents, links: links(arrows) };
    let mut rng = Lcg::new(attempt);
    // Costs are relative to the given layout, which a later attempt must not simply return.
    let mut cost = 0;
    let mut best_cost = if attempt == 0 { 0 } else { i32::MAX };
    let mut best_cells = cells.to_vec();

    let move_count = MOVES_PER_STATE * cells.len() as i32;
    for moves_left in (1..=move_count).rev() {
        let Some(Move { state, displaced, target }) = layout.random_move(&mut rng) else {
            continue;
        };
        let origin = layout.cells[state];
        let cost_before = layout.cost_around(state, displaced);
        layout.cells[displaced] = origin;
        layout.cells[state] = target;
        let rise = layout.cost_around(state, displaced) - cost_before;

        let temperature = INITIAL_TEMPERATURE * moves_left / move_count * moves_left / move_count;
        if rise > rng.between(0, temperature) {
            layout.cells[displaced] = target;
            layout.cells[state] = origin;
            continue;
        }
        cost += rise;
        if cost < best_cost {
            best_cost = cost;
            best_cells.copy_from_slice(&layout.cells);
        }
    }
    best_cells
}

/// Two different states with an arrow between them, in either direction or in both.
struct Link {
    from: usize,
    to: usize,
}

fn links(arrows: &[Ends]) -> Vec<Link> {
    let mut links = Vec::new();
    for &(from, to) in arrows {
        if from < to || (from > to && arrows.binary_search(&(to, from)).is_err()) {
            links.push(Link { from: from.index(), to: to.index() });
        }
    }
    links
}

struct Move {
    state: usize,
    /// The state that is in the target cell, or `state` itself if that cell is empty.
    displaced: usize,
    target: Cell,
}

struct Layout<'a> {
    cells: Vec<Cell>,
    parents: &'a [Option<usize>],
    links: Vec<Link>,
}

impl Layout<'_> {
    /// Draws a move. Returns `None` if it would put a state half a row from another.
    fn random_move(&self, rng: &mut Lcg) -> Option<Move> {
        let state = rng.below(self.cells.len());
        let stays_near = rng.below(2) == 0;
        let anchor = if stays_near { state } else { rng.below(self.cells.len()) };
        let target = Cell {
            x: self.cells[anchor].x + rng.between(-COLUMN_REACH, COLUMN_REACH),
            y: self.cells[anchor].y + rng.between(-HALF_ROW_REACH, HALF_ROW_REACH),
        };
        // States in a column are a row apart, so one that is in the target is alone near it.
        for (other, cell) in self.cells.iter().enumerate() {
            if other != state && cell.x == target.x && (cell.y - target.y).abs() < ROW {
                let is_swap = cell.y == target.y;
                return is_swap.then_some(Move { state, displaced: other, target });
            }
        }
        Some(Move { state, displaced: state, target })
    }

    /// Returns every part of the cost that depends on where two states are. They may be the same.
    fn cost_around(&self, first: usize, second: usize) -> i32 {
        let is_touched = |link: &Link| {
            link.from == first || link.to == first || link.from == second || link.to == second
        };
        let mut cost = self.flow_cost();
        for (index, link) in self.links.iter().enumerate() {
            let segment = self.segment(link);
            if !is_touched(link) {
                if segment.passes_through(self.cells[first]) {
                    cost += THROUGH_STATE_COST;
                }
                if second != first && segment.passes_through(self.cells[second]) {
                    cost += THROUGH_STATE_COST;
                }
                continue;
            }

            cost += segment.length_cost();
            for &cell in &self.cells {
                if segment.passes_through(cell) {
                    cost += THROUGH_STATE_COST;
                }
            }
            for (other_index, other) in self.links.iter().enumerate() {
                let is_counted = other_index <= index && is_touched(other);
                if !is_counted && segment.crosses(self.segment(other)) {
                    cost += CROSSING_COST;
                }
            }
        }
        cost
    }

    /// Returns the cost of not reading from left to right, and of not suiting a screen.
    fn flow_cost(&self) -> i32 {
        let mut min = self.cells[0];
        let mut max = self.cells[0];
        for cell in &self.cells {
            min = Cell { x: min.x.min(cell.x), y: min.y.min(cell.y) };
            max = Cell { x: max.x.max(cell.x), y: max.y.max(cell.y) };
        }
        let free_width = MIN_FREE_WIDTH
            .max(self.cells.len() as i32 / STATES_PER_FREE_COLUMN + SPARE_FREE_COLUMNS);
        let excess_width = (max.x - min.x - free_width).max(0);
        let height = max.y - min.y;
        let mut cost = HEIGHT_COST * height.pow(2) + EXCESS_WIDTH_COST * excess_width.pow(2);

        for (cell, parent) in self.cells.iter().zip(self.parents) {
            cost += match *parent {
                None => LEFT_OF_ROOT_COST * (cell.x - min.x).min(MAX_COLUMNS_CHARGED_LEFT_OF_ROOT),
                Some(parent) if cell.x < self.cells[parent].x => BACKWARD_COST,
                Some(parent) if cell.x == self.cells[parent].x => UPRIGHT_COST,
                Some(_) => 0,
            };
        }
        cost
    }

    #[inline(always)]
    fn segment(&self, link: &Link) -> Segment {
        Segment { from: self.cells[link.from], to: self.cells[link.to] }
    }
}

/// The straight line of a link.
#[derive(Clone, Copy)]
struct Segment {
    from: Cell,
    to: Cell,
}

impl Segment {
    fn length_cost(self) -> i32 {
        let width = (self.to.x - self.from.x).abs();
        let height = (self.to.y - self.from.y).abs();
        let slant_cost = if width > 0 && height > 0 { SLANT_COST } else { 0 };
        LINK_WIDTH_COST * width * (width + 1) + height * (height + LINK_HEIGHT_COST) + slant_cost
    }

    /// Returns a cross product, whose sign tells on which side of the line a cell is.
    #[inline(always)]
    fn side(self, cell: Cell) -> i32 {
        let Self { from, to } = self;
        (to.x - from.x) * (cell.y - from.y) - (to.y - from.y) * (cell.x - from.x)
    }

    /// Returns whether the ends of `other` are on opposite sides of this segment's line.
    #[inline(always)]
    fn separates(self, other: Self) -> bool {
        self.side(other.from).signum() * self.side(other.to).signum() < 0
    }

    #[inline(always)]
    fn crosses(self, other: Self) -> bool {
        self.separates(other) && other.separates(self)
    }

    /// Returns whether a state in `cell` would lie on the segment, between its ends.
    fn passes_through(self, cell: Cell) -> bool {
        let Self { from, to } = self;
        // Seen from a point between them, the ends lie in opposite directions.
        let dot_product = COLUMN_SCALE_SQUARED * (cell.x - from.x) * (cell.x - to.x)
            + (cell.y - from.y) * (cell.y - to.y);
        let length_squared = COLUMN_SCALE_SQUARED * (to.x - from.x).pow(2) + (to.y - from.y).pow(2);
        dot_product < 0 && self.side(cell).pow(2) * INVERSE_SQUARED_CLEARANCE < length_squared
    }
}

/// A linear congruential generator. Any change to its sequence changes every automatic layout.
struct Lcg {
    state: u32,
}

impl Lcg {
    /// The multiplier and the increment are those of *Numerical Recipes*.
    const MULTIPLIER: u32 = 1_664_525;
    const INCREMENT: u32 = 1_013_904_223;
    /// 2³² over the golden ratio, which spreads small seeds far apart.
    const SEED_FACTOR: u32 = 0x9e37_79b9;
    /// The lowest bits have short periods, so they are dropped.
    const WEAK_BITS: u32 = 12;

    fn new(seed: u32) -> Self {
        Self { state: Self::SEED_FACTOR.wrapping_mul(seed + 1) }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(Self::MULTIPLIER).wrapping_add(Self::INCREMENT);
        (self.state >> Self::WEAK_BITS) as usize % bound
    }

    /// Returns a number from `min` to `max`, both included.
    fn between(&mut self, min: i32, max: i32) -> i32 {
        min + self.below((max - min + 1) as usize) as i32
    }
}
