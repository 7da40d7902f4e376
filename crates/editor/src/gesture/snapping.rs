//! Draws a state that is being placed into line with the rows and columns of the others.

use std::collections::BTreeSet;

use deltastar_core::StateId;
use deltastar_diagram::Point;

use crate::Editor;

/// How near a line a dragged state, or a new one, snaps to it, in pixels of the screen.
const DRAG_REACH: f64 = 9.0;
const NEW_STATE_REACH: f64 = 18.0;

/// The column and the row that a state has snapped to, as an x and a y of the diagram.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Guides {
    pub column: Option<f64>,
    pub row: Option<f64>,
}

impl Guides {
    /// Returns `point` moved onto the lines that there are.
    pub(super) fn snap(self, point: Point) -> Point {
        Point::new(self.column.unwrap_or(point.x), self.row.unwrap_or(point.y))
    }
}

impl Editor {
    /// Returns the lines that a selected state snaps to when it is dragged to `point`.
    pub(super) fn drag_guides(&self, point: Point) -> Guides {
        self.guides_near(point, &self.selection.states, DRAG_REACH)
    }

    /// Returns where a state that is added at `point` ends up.
    pub(super) fn new_state_place(&self, point: Point) -> Point {
        self.guides_near(point, &BTreeSet::new(), NEW_STATE_REACH).snap(point)
    }

    /// Returns the nearest column and row within `reach`, of the states that are not `moving`.
    fn guides_near(&self, point: Point, moving: &BTreeSet<StateId>, reach: f64) -> Guides {
        let nearest_line = |coordinate: fn(Point) -> f64| {
            let mut nearest = None;
            let mut nearest_gap = f64::INFINITY;
            for (state, &position) in (0..).map(StateId).zip(&self.positions) {
                let line = coordinate(position);
                let gap = (line - coordinate(point)).abs();
                let is_in_reach = gap * self.viewport.zoom <= reach;
                if is_in_reach && gap < nearest_gap && !moving.contains(&state) {
                    nearest = Some(line);
                    nearest_gap = gap;
                }
            }
            nearest
        };
        Guides { column: nearest_line(|point| point.x), row: nearest_line(|point| point.y) }
    }
}
