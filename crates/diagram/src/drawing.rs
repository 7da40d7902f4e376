//! Where an author put things. Coordinates are whole pixels, with y downward.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Ends, Point};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drawing {
    /// The position of each state. A state without one is laid out automatically.
    pub positions: Vec<Option<Position>>,
    /// Arrows without a bend find their own way.
    pub bends: BTreeMap<Ends, Bend>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Position {
    pub x: i32,
    pub y: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bend {
    /// The arrow's midpoint is `across` pixels to the left of its direction,
    /// and `along` percent of its length towards its target.
    Curve { across: i32, along: i32 },
    /// The loop points this way, anticlockwise from the right.
    Loop { degrees: i32 },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// The note's top left corner.
    pub at: Position,
    pub text: String,
}

impl Position {
    /// No coordinate is further from 0 than this.
    pub const LIMIT: i32 = 1_000_000;
}

impl From<Position> for Point {
    fn from(Position { x, y }: Position) -> Self {
        Self::new(x.into(), y.into())
    }
}

impl From<Point> for Position {
    fn from(point: Point) -> Self {
        let whole = |value: f64| (value.round() as i32).clamp(-Self::LIMIT, Self::LIMIT);
        Self { x: whole(point.x), y: whole(point.y) }
    }
}
