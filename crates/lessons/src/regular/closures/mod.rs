//! ε-closures, δ* on a word, and the removal of ε-moves.

mod delta_star;
mod table;

pub use delta_star::delta_star;
pub use table::{closures, removal};
