//! Finds places for states, so that a diagram reads from left to right.
//!
//! There are three steps. [`columns`] gives each state a cell of a grid, [`refine`] improves the
//! cells of a small machine, and [`spacing`] turns cells into pixels, with room for the labels. A
//! small machine is then drawn on trial, and is stretched or refined again until nothing collides.
//! A large machine takes only the first and the last step, so it costs little more than sorting
//! its rules.

mod columns;
mod grid;
mod refine;
mod spacing;
mod tree;

use deltastar_core::describe::Typesetter;
use deltastar_core::{Machine, StateId};

use self::columns::Columns;
use self::spacing::Spacing;
pub use self::tree::{centered_tree, tree_columns};
use crate::scene::{label_blocks, state_figures};
use crate::{Drawing, Ends, Point, Rect, Scene};

/// A machine with more states or more arrows is not refined, which would take too long.
const MAX_STATES_TO_REFINE: usize = 36;
const MAX_ARROWS_TO_REFINE: usize = 90;
/// A machine with more states is refined only once.
const MAX_STATES_TO_RETRY: usize = 14;

/// The factors by which a refined layout is stretched, in the order in which they are tried.
const TIGHT: [f64; 4] = [1.0, 1.15, 1.35, 1.6];
const LOOSE: [f64; 4] = [1.6, 2.0, 2.5, 3.2];
/// A dense machine with tall labels gets much room only after other arrangements have failed.
const ATTEMPTS: [[f64; 4]; 6] = [TIGHT, TIGHT, TIGHT, LOOSE, LOOSE, LOOSE];
/// A layout that is not checked for collisions gets a little room to spare.
const UNCHECKED_STRETCH: f64 = 1.1;

/// Up to this many states are fitted in among those that the author placed. More go below them.
const MAX_STATES_TO_FIT_IN: usize = 30;
/// The distance in pixels from the author's states to those that are added.
const FIT_IN_STEP: f64 = 170.0;
/// A spot is free if every state is further from it than this.
const FIT_IN_CLEARANCE: f64 = FIT_IN_STEP * 0.75;
/// The directions in which to look for a free spot, best first, with y downward.
const FIT_IN_DIRECTIONS: [(i32, i32); 7] =
    [(1, 0), (0, 1), (1, 1), (0, -1), (1, -1), (-1, 1), (-1, -1)];

/// Returns a position for every state: the drawing's where it has one, otherwise an automatic one.
pub fn complete_positions(machine: &Machine, text: &Typesetter, drawing: &Drawing) -> Vec<Point> {
    let given_position = |state: StateId| *drawing.positions.get(state.index())?;
    let given: Vec<Option<Point>> =
        machine.state_ids().map(|state| given_position(state).map(Point::from)).collect();
    let missing = given.iter().filter(|position| position.is_none()).count();
    let given_bounds = Rect::around(given.iter().flatten().copied());
    if given_bounds.is_some() && missing <= MAX_STATES_TO_FIT_IN {
        return fit_in(machine, given);
    }

    // Lay out the whole machine below the author's states, and take the missing ones from there.
    let automatic = lay_out(machine, text);
    let top = Rect::around(automatic.iter().copied()).unwrap_or_default().min.y;
    let offset = match given_bounds {
        Some(bounds) => Point::new(bounds.min.x, bounds.max.y + FIT_IN_STEP - top),
        None => Point::default(),
    };
    let choices = given.into_iter().zip(automatic);
    choices.map(|(given, automatic)| given.unwrap_or(automatic + offset)).collect()
}

/// Puts each state without a position near a neighbour, or else near the last state that has one.
fn fit_in(machine: &Machine, mut positions: Vec<Option<Point>>) -> Vec<Point> {
    for state in machine.state_ids() {
        if positions[state.index()].is_some() {
            continue;
        }
        let anchor = neighbour_position(machine, &positions, state)
            .or_else(|| positions.iter().flatten().next_back().copied())
            .unwrap_or_default();
        positions[state.index()] = Some(free_spot_near(anchor, &positions));
    }
    positions.into_iter().flatten().collect()
}

/// Returns the position of the first placed state that a rule joins to `state`.
fn neighbour_position(
    machine: &Machine,
    positions: &[Option<Point>],
    state: StateId,
) -> Option<Point> {
    for rule in &machine.rules {
        if rule.to == state && positions[rule.from.index()].is_some() {
            return positions[rule.from.index()];
        }
        if rule.from == state && positions[rule.to.index()].is_some() {
            return positions[rule.to.index()];
        }
    }
    None
}

/// Searches ever wider rings around `anchor`. It ends, since a state blocks only a few spots.
fn free_spot_near(anchor: Point, positions: &[Option<Point>]) -> Point {
    let mut ring = 1;
    loop {
        for (x, y) in FIT_IN_DIRECTIONS {
            let spot = anchor + Point::new((x * ring).into(), (y * ring).into()) * FIT_IN_STEP;
            if positions.iter().flatten().all(|taken| taken.distance(spot) > FIT_IN_CLEARANCE) {
                return spot;
            }
        }
        ring += 1;
    }
}

/// Returns the first layout in which nothing collides, or else the one with the fewest collisions.
fn lay_out(machine: &Machine, text: &Typesetter) -> Vec<Point> {
    let blocks = label_blocks(machine, text);
    let arrows: Vec<Ends> = blocks.iter().map(|block| block.ends).collect();
    let radius = state_figures(machine, text).iter().map(|state| state.radius).fold(0.0, f64::max);
    let Columns { mut cells, parents } = columns::breadth_first(machine, &arrows);
    if cells.len() > MAX_STATES_TO_REFINE || arrows.len() > MAX_ARROWS_TO_REFINE {
        return Spacing::new(&cells, &blocks, radius).positions(UNCHECKED_STRETCH);
    }

    let attempts = if cells.len() <= MAX_STATES_TO_RETRY { &ATTEMPTS[..] } else { &ATTEMPTS[..1] };
    let mut best_positions = Vec::new();
    let mut fewest_faults = usize::MAX;
    for (attempt, stretches) in (0..).zip(attempts) {
        cells = refine::refine(&cells, &parents, &arrows, attempt);
        let spacing = Spacing::new(&cells, &blocks, radius);
        for &stretch in stretches {
            let positions = spacing.positions(stretch);
            let faults =
                Scene::new(machine, text, &positions, &Drawing::default()).collision_count();
            if faults == 0 {
                return positions;
            }
            if faults < fewest_faults {
                fewest_faults = faults;
                best_positions = positions;
            }
        }
    }
    best_positions
}
