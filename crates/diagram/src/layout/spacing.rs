//! Turns cells of the grid into pixels, with room between the states for the labels.

use super::grid::Cell;
use crate::scene::LabelBlock;
use crate::{Point, Position};

/// The least room between the rims of states in neighbouring columns, and in neighbouring rows.
const MIN_COLUMN_ROOM: f64 = 85.0;
const MIN_ROW_ROOM: f64 = 75.0;

/// What a label needs besides its width, on a level arrow, a slanted one and an upright one.
const LEVEL_LABEL_MARGIN: f64 = 44.0;
const SLANTED_LABEL_MARGIN: f64 = 64.0;
const UPRIGHT_LABEL_MARGIN: f64 = 30.0;
/// What a label needs besides its height, between two rows.
const ROW_LABEL_MARGIN: f64 = 45.0;

/// One huge label should not push everything else out of sight.
const MAX_COLUMN_GAP: f64 = 600.0;
const MAX_LABEL_HEIGHT: f64 = 200.0;

/// Coordinates are multiples of this, so that they look tidy in a document's text.
const ROUNDING: f64 = 10.0;

/// How far apart the columns and the rows must be, in pixels from centre to centre.
pub(super) struct Spacing<'a> {
    cells: &'a [Cell],
    first_column: i32,
    /// The gap to the left of each column, and then the one to the right of the last.
    column_gaps: Vec<f64>,
    row_gap: f64,
}

impl<'a> Spacing<'a> {
    /// Measures the gaps. `radius` is that of the largest state.
    pub fn new(cells: &'a [Cell], blocks: &[LabelBlock], radius: f64) -> Self {
        let diameter = 2.0 * radius;
        let first_column = cells.iter().map(|cell| cell.x).min().unwrap_or(0);
        let last_column = cells.iter().map(|cell| cell.x).max().unwrap_or(0);
        let column_count = (last_column - first_column) as usize + 1;
        let mut spacing = Self {
            cells,
            first_column,
            column_gaps: vec![diameter + MIN_COLUMN_ROOM; column_count + 1],
            row_gap: diameter + MIN_ROW_ROOM,
        };
        for block in blocks {
            spacing.make_room_for(block, diameter);
        }
        spacing
    }

    fn make_room_for(&mut self, block: &LabelBlock, diameter: f64) {
        let (from, to) = block.ends;
        let from = self.cells[from.index()];
        let to = self.cells[to.index()];
        if from.x == to.x {
            // The label of an upright arrow or of a loop may stand on either side.
            let gap = block.size.x + UPRIGHT_LABEL_MARGIN;
            self.widen_left_of(from.x, gap);
            self.widen_left_of(from.x + 1, gap);
        } else if from.x.abs_diff(to.x) == 1 {
            let margin = if from.y == to.y { LEVEL_LABEL_MARGIN } else { SLANTED_LABEL_MARGIN };
            self.widen_left_of(from.x.max(to.x), diameter + block.size.x + margin);
        }
        let height = block.size.y.min(MAX_LABEL_HEIGHT);
        self.row_gap = self.row_gap.max(diameter + ROW_LABEL_MARGIN + height);
    }

    fn widen_left_of(&mut self, column: i32, wanted: f64) {
        let gap = &mut self.column_gaps[(column - self.first_column) as usize];
        *gap = gap.max(wanted.min(MAX_COLUMN_GAP));
    }

    /// Returns the position of each state when every gap is multiplied by `stretch`.
    pub fn positions(&self, stretch: f64) -> Vec<Point> {
        let mut x = 0.0;
        let mut column_xs = vec![x];
        for gap in &self.column_gaps[1..] {
            x += rounded(gap * stretch);
            column_xs.push(x);
        }
        let half_row = rounded(self.row_gap * stretch / 2.0);

        let mut positions = Vec::with_capacity(self.cells.len());
        for cell in self.cells {
            let x = column_xs[(cell.x - self.first_column) as usize];
            let y = f64::from(cell.y) * half_row;
            // Going through `Position` keeps it within what a document can store.
            positions.push(Position::from(Point::new(x, y)).into());
        }
        positions
    }
}

fn rounded(distance: f64) -> f64 {
    (distance / ROUNDING).round() * ROUNDING
}
