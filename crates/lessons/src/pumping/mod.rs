//! The two pumping lemmas: why they hold, and the game that they make.

mod cases;
pub mod game;
pub mod membership;
mod moves;
mod pieces;
pub mod pigeonhole;
pub mod tree;
