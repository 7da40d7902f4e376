//! Points, rectangles and cubic curves.
//!
//! Trigonometry comes from `libm`, so results are the same on every target.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use serde::{Deserialize, Serialize};

/// Nothing smaller than this is divided by.
const EPSILON: f64 = 1e-9;
/// Bounds are grown by this, so that those of a level or an upright segment have an area.
pub(crate) const HAIRLINE: f64 = 0.01;
/// So many halvings find where a curve meets a circle to well within a pixel.
const BISECTION_STEPS: usize = 14;
/// So many straight segments follow an arrow closely enough to tell what it touches.
const POLYLINE_SEGMENTS: usize = 11;

/// The points of the segments that stand in for a curve.
pub(crate) type Polyline = [Point; POLYLINE_SEGMENTS + 1];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Curve(pub [Point; 4]);

/// Shows a number to one decimal place, without the weight of float formatting.
pub struct Tenths(pub f64);

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Returns the unit vector this many degrees anticlockwise from the right, as seen on screen.
    pub fn towards(degrees: f64) -> Self {
        let (sin, cos) = libm::sincos(degrees.to_radians());
        Self::new(cos, -sin)
    }

    /// Returns the angle that [`Self::towards`] takes, from -180 to 180.
    pub fn degrees(self) -> f64 {
        libm::atan2(-self.y, self.x).to_degrees()
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// Returns the unit vector in this direction, or to the right if there is no direction.
    #[must_use]
    pub fn unit(self) -> Self {
        let length = self.length();
        if length < EPSILON { Self::new(1.0, 0.0) } else { self * (1.0 / length) }
    }

    /// Returns the vector turned a quarter to the left, as seen on screen.
    #[must_use]
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }

    #[must_use]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        let t = (self - a).dot(b - a) / (b - a).dot(b - a).max(EPSILON);
        self.distance(a.lerp(b, t.clamp(0.0, 1.0)))
    }

    pub(crate) fn distance_to_polyline(self, points: &[Self]) -> f64 {
        let mut distance = f64::MAX;
        for ends in points.windows(2) {
            distance = distance.min(self.distance_to_segment(ends[0], ends[1]));
        }
        distance
    }
}

/// Returns whether the segments `ab` and `cd` cross at a point inside both.
pub(crate) fn segments_cross(a: Point, b: Point, c: Point, d: Point) -> bool {
    let side = |from: Point, to: Point, point: Point| (to - from).left().dot(point - from);
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Rect {
    pub(crate) fn at(point: Point) -> Self {
        Self { min: point, max: point }
    }

    pub fn spanning(a: Point, b: Point) -> Self {
        Self {
            min: Point::new(a.x.min(b.x), a.y.min(b.y)),
            max: Point::new(a.x.max(b.x), a.y.max(b.y)),
        }
    }

    pub fn centered(center: Point, size: Point) -> Self {
        Self { min: center - size * 0.5, max: center + size * 0.5 }
    }

    /// Returns the smallest rectangle that holds the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(Self::at).reduce(Self::union)
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn center(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: Self::spanning(self.min, other.min).min,
            max: Self::spanning(self.max, other.max).max,
        }
    }

    #[must_use]
    pub fn grown(self, margin: f64) -> Self {
        Self {
            min: self.min - Point::new(margin, margin),
            max: self.max + Point::new(margin, margin),
        }
    }

    pub fn contains(self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x) && (self.min.y..=self.max.y).contains(&point.y)
    }

    /// Returns whether the rectangles overlap. Touching is not enough.
    pub fn meets(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    pub(crate) fn meets_circle(self, center: Point, radius: f64) -> bool {
        let nearest = Point::new(
            center.x.max(self.min.x).min(self.max.x),
            center.y.max(self.min.y).min(self.max.y),
        );
        (nearest - center).dot(nearest - center) < radius * radius
    }

    pub(crate) fn meets_polyline(self, points: &[Point]) -> bool {
        let top_right = Point::new(self.max.x, self.min.y);
        let bottom_left = Point::new(self.min.x, self.max.y);
        // A segment that passes through, with neither end inside, crosses a diagonal.
        points.windows(2).any(|ends| {
            let a = ends[0];
            let b = ends[1];
            self.meets(Self::spanning(a, b).grown(HAIRLINE))
                && (self.contains(a)
                    || self.contains(b)
                    || segments_cross(a, b, self.min, self.max)
                    || segments_cross(a, b, top_right, bottom_left))
        })
    }
}

impl Curve {
    pub fn line(from: Point, to: Point) -> Self {
        Self([from, from.lerp(to, 0.25), from.lerp(to, 0.75), to])
    }

    pub(crate) fn start(&self) -> Point {
        self.0[0]
    }

    pub(crate) fn end(&self) -> Point {
        self.0[3]
    }

    /// Returns the curve's blossom, which gives its points and the control points of its parts.
    ///
    /// This is de Casteljau's algorithm, with another parameter at each level.
    fn blossom(&self, r: f64, s: f64, t: f64) -> Point {
        let [a, b, c, d] = self.0;
        let ab = a.lerp(b, r);
        let bc = b.lerp(c, r);
        let cd = c.lerp(d, r);
        ab.lerp(bc, s).lerp(bc.lerp(cd, s), t)
    }

    /// Returns the point at the parameter `t`, which runs from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        self.blossom(t, t, t)
    }

    /// Returns the unit tangent at `t`.
    pub(crate) fn direction(&self, t: f64) -> Point {
        (self.blossom(t, t, 1.0) - self.blossom(t, t, 0.0)).unit()
    }

    /// Returns the part from the parameter `s` to `t`.
    pub(crate) fn part(&self, s: f64, t: f64) -> Self {
        Self([self.at(s), self.blossom(s, s, t), self.blossom(s, t, t), self.at(t)])
    }

    /// Finds the parameter where the curve crosses a circle, between one inside and one outside.
    pub(crate) fn leaves_circle(
        &self,
        center: Point,
        radius: f64,
        mut inside: f64,
        mut outside: f64,
    ) -> f64 {
        for _ in 0..BISECTION_STEPS {
            let middle = (inside + outside) / 2.0;
            if self.at(middle).distance(center) < radius {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        outside
    }

    pub(crate) fn flattened(&self) -> Polyline {
        std::array::from_fn(|index| self.at(index as f64 / POLYLINE_SEGMENTS as f64))
    }
}

impl fmt::Display for Tenths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let sign = if tenths < 0 { "-" } else { "" };
        write!(f, "{sign}{}", (tenths / 10).abs())?;
        if tenths % 10 != 0 {
            write!(f, ".{}", (tenths % 10).abs())?;
        }
        Ok(())
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", Tenths(self.x), Tenths(self.y))
    }
}
