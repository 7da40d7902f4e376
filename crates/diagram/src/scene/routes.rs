//! The shapes of arrows.

use super::{Ends, StateFigure};
use crate::{Bend, Curve, Point};

const START_ARROW: f64 = 42.0;

pub(super) fn curve(from: &StateFigure, to: &StateFigure, bend: Bend) -> Curve {
    match bend {
        Bend::Loop { degrees } => {
            let degrees = f64::from(degrees);
            let (out, rim) = (Point::towards(degrees), |turn| {
                from.center + Point::towards(degrees + turn) * from.radius
            });
            let (start, end, spread) = (rim(24.0), rim(-24.0), out.left() * 25.0);
            Curve([start, start + out * 60.0 + spread, end + out * 60.0 - spread, end])
        }
        Bend::Curve { across, along } => {
            let chord = to.center - from.center;
            // The middle of a cubic moves three quarters as far as its two control points.
            let pull = (chord.unit().left() * f64::from(across)
                + chord * (f64::from(along) / 100.0))
                * (4.0 / 3.0);
            let [a, b, c, d] = Curve::line(from.center, to.center).0;
            let whole = Curve([a, b + pull, c + pull, d]);
            whole.part(
                whole.leaves_circle(a, from.radius, 0.0, 0.5),
                whole.leaves_circle(d, to.radius, 1.0, 0.5),
            )
        }
    }
}

pub(super) fn start_arrow(state: &StateFigure, degrees: i32) -> Curve {
    let out = Point::towards(degrees.into());
    Curve::line(
        state.center + out * (state.radius + START_ARROW),
        state.center + out * state.radius,
    )
}

/// How many states, other than its ends, a line passes within `margin` of.
pub(super) fn states_hit<'a>(
    line: &[Point],
    ends: Ends,
    states: impl Iterator<Item = &'a StateFigure>,
    margin: f64,
) -> usize {
    let reach = crate::Rect::around(line.iter().copied()).unwrap_or_default().grown(margin + 0.01);
    let is_hit = |(index, state): &(usize, &StateFigure)| {
        ![ends.0.index(), ends.1.index()].contains(index)
            && reach.meets(state.bounds())
            && state.center.distance_to_line(line) < state.radius + margin
    };
    states.enumerate().filter(is_hit).count()
}

impl Bend {
    /// The bend that takes the arrow between two centres through `point`. It snaps to straight and to the compass.
    pub fn through(point: Point, from: Point, to: Point, is_loop: bool) -> Self {
        let snapped = |value: f64, step: f64, within: f64| {
            let nearest = (value / step).round() * step;
            (if (value - nearest).abs() <= within { nearest } else { value.round() }) as i32
        };
        if is_loop {
            return Self::Loop {
                degrees: snapped((point - from).degrees(), 45.0, 8.0).rem_euclid(360),
            };
        }
        let (chord, offset) = (to - from, point - from.lerp(to, 0.5));
        let across = snapped(offset.dot(chord.unit().left()).clamp(-5000.0, 5000.0), f64::MAX, 7.0);
        let along = (offset.dot(chord.unit()) / chord.length().max(1.0) * 100.0).clamp(-30.0, 30.0);
        Self::Curve { across, along: if across == 0 { 0 } else { snapped(along, f64::MAX, 8.0) } }
    }
}
