//! The constructions of the textbook, as the crate's documented functions and types.
//!
//! They are thin wrappers. What they wrap also serves the lessons, and so changes with those.

mod automata;
mod error;
mod expression;
mod grammar;
#[cfg(test)]
mod tests;

pub use automata::{Equivalence, determinize, equivalence, minimize};
pub use error::ConstructionError;
pub use expression::RegularExpression;
pub use grammar::{ContextFreeGrammar, GrammarRule, GrammarSymbol};
