//! Grammars to pushdown automata and back, the ways to accept, and determinism.

mod acceptance;
mod determinism;
mod from_grammar;
mod to_grammar;

pub use acceptance::acceptance;
pub use determinism::determinism;
pub use from_grammar::{PdaMethod, from_grammar};
pub use to_grammar::to_grammar;
