//! The grid on which states are arranged before they get positions in pixels.

/// Two states in one column are at least this many half-rows apart.
pub(super) const ROW: i32 = 2;

/// A place for a state.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Cell {
    /// The column, counted to the right.
    pub x: i32,
    /// The half-row, counted downward. Halves let a state stand midway between two others.
    pub y: i32,
}
