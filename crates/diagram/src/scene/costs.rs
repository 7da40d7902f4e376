//! Prices a place for an arrow or a label by what it collides with.
//!
//! The unit of cost is one step down a list of candidates. Distances are in pixels.

use super::figures::{Ends, StateFigure};
use super::notes::NoteFigure;
use super::routes;
use crate::geometry::{HAIRLINE, Polyline, segments_cross};
use crate::{Curve, Point, Rect};

/// The cost of hiding a state, a label or a note.
const COVERING_COST: f64 = 200.0;
/// The cost of making something hard to read, as a line through a label does.
const OBSCURING_COST: f64 = 60.0;
/// The cost of coming so close to something as to seem part of it.
const CROWDING_COST: f64 = 12.0;
/// The cost of two arrows that cross.
const CROSSING_COST: f64 = 3.0;

/// An arrow covers a state whose rim is this near, and crowds one whose rim is that near.
const ARROW_COVERING_MARGIN: f64 = 4.0;
const ARROW_CROWDING_MARGIN: f64 = 16.0;
/// An arrow runs beside another if these points of its polyline are all within that distance.
const BESIDE_SAMPLES: [usize; 3] = [3, 5, 8];
const BESIDE_DISTANCE: f64 = 14.0;

/// The room that a loop or a start arrow wants from other states, from lines and from labels.
const LOOP_STATE_MARGIN: f64 = 8.0;
const LOOP_LINE_MARGIN: f64 = 9.0;
const LOOP_LABEL_MARGIN: f64 = 2.0;

/// A label wants this much more width and height to be free than it fills.
const LABEL_PADDING: Point = Point::new(16.0, 2.0);
/// A collision with only that padding costs this many times less.
const PADDING_DISCOUNT: f64 = 15.0;
/// A label may be taken for that of another arrow that is this near.
const LABEL_RIVAL_MARGIN: f64 = 11.0;

/// A line's bounds reach this far beyond its points, so that a level line's have an area too.
const LINE_BOUNDS_MARGIN: f64 = 1.0;

/// A curve, prepared for tests of collision.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub curve: Curve,
    points: Polyline,
    bounds: Rect,
}

impl Line {
    pub fn new(curve: Curve) -> Self {
        let points = curve.flattened();
        let bounds = Rect::around(points).unwrap_or_default().grown(LINE_BOUNDS_MARGIN);
        Self { curve, points, bounds }
    }

    /// Returns whether the line passes through the area. The bounds settle most cases quickly.
    #[inline(always)]
    fn meets(&self, area: Rect) -> bool {
        self.bounds.meets(area) && area.meets_polyline(&self.points)
    }

    fn crosses(&self, other: &Self) -> bool {
        self.points.windows(2).any(|a| {
            other.bounds.meets(Rect::spanning(a[0], a[1]).grown(HAIRLINE))
                && other.points.windows(2).any(|b| segments_cross(a[0], a[1], b[0], b[1]))
        })
    }

    fn runs_beside(&self, other: &Self) -> bool {
        BESIDE_SAMPLES
            .iter()
            .all(|&index| self.points[index].distance_to_polyline(&other.points) < BESIDE_DISTANCE)
    }

    fn comes_within(&self, distance: f64, other: &Self) -> bool {
        self.points.iter().any(|point| point.distance_to_polyline(&other.points) < distance)
    }
}

/// Everything that has a place so far. An item is taken out while its place is chosen.
pub(super) struct Obstacles<'a> {
    pub states: &'a [StateFigure],
    pub notes: &'a [NoteFigure],
    /// The line of each arrow, and after those the start arrows.
    pub lines: Vec<Option<Line>>,
    /// The bounds of each arrow's block of labels.
    pub labels: Vec<Option<Rect>>,
}

impl Obstacles<'_> {
    /// Returns the cost of an arrow between two different states. It takes no heed of labels.
    pub fn arrow_cost(&self, line: &Line, ends: Ends, has_opposite: bool) -> f64 {
        let hits = |margin| routes::states_hit(&line.points, ends, self.states.iter(), margin);
        let mut cost = hits(ARROW_COVERING_MARGIN) as f64 * COVERING_COST
            + hits(ARROW_CROWDING_MARGIN) as f64 * CROWDING_COST;
        // An arrow that curves to its right leaves no room for the label of the one coming back.
        if has_opposite && self.curves_right(line, ends) {
            cost += OBSCURING_COST;
        }
        for other in self.lines_near(line.bounds) {
            if line.crosses(other) {
                cost += CROSSING_COST;
            }
            if line.runs_beside(other) {
                cost += OBSCURING_COST;
            }
        }
        cost
    }

    fn curves_right(&self, line: &Line, (from, to): Ends) -> bool {
        let from = self.states[from.index()].center;
        let to = self.states[to.index()].center;
        (line.curve.at(0.5) - from).dot((to - from).left()) < 0.0
    }

    /// Returns the cost of a loop or a start arrow on the state with this index.
    pub fn loop_cost(&self, line: &Line, state: usize) -> f64 {
        let mut cost = 0.0;
        for (index, other) in self.states.iter().enumerate() {
            let reach = other.radius + LOOP_STATE_MARGIN;
            if index != state && line.bounds.meets_circle(other.center, reach) {
                cost += COVERING_COST;
            }
        }
        for other in self.lines_near(line.bounds.grown(LOOP_LINE_MARGIN)) {
            if line.comes_within(LOOP_LINE_MARGIN, other) {
                cost += OBSCURING_COST;
            }
        }
        for label in self.labels.iter().flatten() {
            if label.grown(LOOP_LABEL_MARGIN).meets_polyline(&line.points) {
                cost += OBSCURING_COST;
            }
        }
        cost
    }

    /// Returns the cost of the label of the arrow with this index.
    pub fn label_cost(&self, label: Rect, arrow: usize) -> f64 {
        let surroundings = label.grown(LABEL_RIVAL_MARGIN);
        let mut rival_cost = 0.0;
        for (index, line) in self.lines.iter().enumerate() {
            if let Some(line) = line
                && index != arrow
                && line.meets(surroundings)
            {
                rival_cost += CROWDING_COST;
            }
        }

        let padded = Rect::centered(label.center(), label.size() + LABEL_PADDING);
        let padding_cost = self.area_cost(padded) / PADDING_DISCOUNT;
        if padding_cost == 0.0 {
            return rival_cost;
        }
        rival_cost + (padding_cost + self.area_cost(label))
    }

    /// Returns the cost of the labels that a line runs through, with `new_label` among them.
    pub fn crossed_labels_cost(&self, line: &Line, new_label: Rect) -> f64 {
        let crossed = self.labels_crossed(line) + usize::from(line.meets(new_label));
        crossed as f64 * OBSCURING_COST
    }

    /// Returns whether a line runs through another label, or its label collides with anything.
    pub fn is_in_the_way(&self, line: &Line, label: Rect) -> bool {
        self.labels_crossed(line) > 0 || self.area_cost(label) > 0.0
    }

    fn labels_crossed(&self, line: &Line) -> usize {
        self.labels.iter().flatten().filter(|&&label| line.meets(label)).count()
    }

    /// Returns the cost of everything that reaches into an area.
    fn area_cost(&self, area: Rect) -> f64 {
        let states = self.states.iter().filter(|state| state.meets(area)).count();
        let labels = self.labels.iter().flatten().filter(|&&label| area.meets(label)).count();
        let notes = self.notes.iter().filter(|note| area.meets(note.bounds)).count();
        let lines = self.lines.iter().flatten().filter(|line| line.meets(area)).count();
        (states + labels + notes) as f64 * COVERING_COST + lines as f64 * OBSCURING_COST
    }

    fn lines_near(&self, area: Rect) -> impl Iterator<Item = &Line> {
        self.lines.iter().flatten().filter(move |line| line.bounds.meets(area))
    }
}
