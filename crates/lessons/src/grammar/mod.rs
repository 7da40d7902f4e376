//! The lessons on grammars and pushdown automata.

pub mod ambiguity;
mod answers;
pub mod by_hand;
pub mod comparison;
pub mod cyk;
pub mod decisions;
pub mod derivation;
pub mod facts;
pub mod ll;
pub mod lr;
mod narrator;
pub mod operations;
pub mod pushdown;
pub mod rewriting;
pub mod sets;

pub use derivation::draw_tree;
