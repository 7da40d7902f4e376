//! The shapes of arrows. Distances are in pixels, and angles in degrees.

use super::figures::{Ends, StateFigure};
use crate::geometry::HAIRLINE;
use crate::{Bend, Curve, Point, Rect};

const START_ARROW_LENGTH: f64 = 42.0;

/// A loop meets the rim this many degrees to each side of where it points.
const LOOP_HALF_ANGLE: f64 = 24.0;
/// A loop's control points lie this far outward, and this far sideways, from its ends.
const LOOP_REACH: f64 = 60.0;
const LOOP_SPREAD: f64 = 25.0;
/// The middle of a cubic moves three quarters as far as its two control points.
const CONTROL_POINT_LEVER: f64 = 4.0 / 3.0;

/// A dragged loop snaps to a point of the compass when it is within a few degrees of one.
const COMPASS_STEP: f64 = 45.0;
const COMPASS_SNAP: f64 = 8.0;
/// A dragged arrow snaps to straight within so many pixels, and to even within so many percent.
const STRAIGHT_SNAP: f64 = 7.0;
const EVEN_SNAP: f64 = 8.0;
/// The limits on the two numbers of a dragged [`Bend::Curve`].
const MAX_ACROSS: f64 = 5000.0;
const MAX_ALONG: f64 = 30.0;

impl StateFigure {
    /// Returns the curve from this state's rim to the target's.
    pub fn arrow_to(&self, target: &Self, bend: Bend) -> Curve {
        match bend {
            Bend::Loop { degrees } => self.self_loop(degrees.into()),
            Bend::Curve { across, along } => self.arc_to(target, across.into(), along.into()),
        }
    }

    fn self_loop(&self, degrees: f64) -> Curve {
        let start = self.center + Point::towards(degrees + LOOP_HALF_ANGLE) * self.radius;
        let end = self.center + Point::towards(degrees - LOOP_HALF_ANGLE) * self.radius;
        let outward = Point::towards(degrees);
        let reach = outward * LOOP_REACH;
        let spread = outward.left() * LOOP_SPREAD;
        Curve([start, start + reach + spread, end + reach - spread, end])
    }

    fn arc_to(&self, target: &Self, across: f64, along_percent: f64) -> Curve {
        let chord = target.center - self.center;
        let middle_shift = chord.unit().left() * across + chord * (along_percent / 100.0);
        let pull = middle_shift * CONTROL_POINT_LEVER;
        let Curve([start, first, second, end]) = Curve::line(self.center, target.center);
        let between_centers = Curve([start, first + pull, second + pull, end]);
        between_centers.part(
            between_centers.leaves_circle(start, self.radius, 0.0, 0.5),
            between_centers.leaves_circle(end, target.radius, 1.0, 0.5),
        )
    }

    /// Returns a start arrow that comes from the given side.
    pub(super) fn start_arrow_from(&self, degrees: i32) -> Curve {
        let outward = Point::towards(degrees.into());
        let tail = self.center + outward * (self.radius + START_ARROW_LENGTH);
        let tip = self.center + outward * self.radius;
        Curve::line(tail, tip)
    }
}

/// Counts the states, other than its ends, that an arrow's polyline passes within `margin` of.
pub(super) fn states_hit<'a>(
    polyline: &[Point],
    (from, to): Ends,
    states: impl Iterator<Item = &'a StateFigure>,
    margin: f64,
) -> usize {
    let reach = Rect::around(polyline.iter().copied()).unwrap_or_default().grown(margin + HAIRLINE);
    let mut hits = 0;
    for (index, state) in states.enumerate() {
        let is_end = index == from.index() || index == to.index();
        if !is_end
            && reach.meets(state.bounds())
            && state.center.distance_to_polyline(polyline) < state.radius + margin
        {
            hits += 1;
        }
    }
    hits
}

impl Bend {
    /// Returns the bend that takes the arrow between two centres through `point`.
    ///
    /// An arrow snaps to straight, and a loop to the points of the compass.
    pub fn through(point: Point, from: Point, to: Point, is_loop: bool) -> Self {
        if is_loop {
            let degrees = (point - from).degrees();
            let compass_point = (degrees / COMPASS_STEP).round() * COMPASS_STEP;
            return Self::Loop {
                degrees: snapped(degrees, compass_point, COMPASS_SNAP).rem_euclid(360),
            };
        }

        let chord = to - from;
        let offset = point - from.lerp(to, 0.5);
        let across = offset.dot(chord.unit().left()).clamp(-MAX_ACROSS, MAX_ACROSS);
        let across = snapped(across, 0.0, STRAIGHT_SNAP);
        if across == 0 {
            return Self::Curve { across, along: 0 };
        }
        let along = offset.dot(chord.unit()) / chord.length().max(1.0) * 100.0;
        let along = snapped(along.clamp(-MAX_ALONG, MAX_ALONG), 0.0, EVEN_SNAP);
        Self::Curve { across, along }
    }
}

/// Returns `target` if `value` is within `tolerance` of it, and otherwise `value` rounded.
fn snapped(value: f64, target: f64, tolerance: f64) -> i32 {
    if (value - target).abs() <= tolerance { target as i32 } else { value.round() as i32 }
}
