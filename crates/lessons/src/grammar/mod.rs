//! The lessons on grammars and pushdown automata.

// What the lessons share.
mod answers;
mod changes;
mod forms;
mod narrator;
mod parse_tree;

mod tables;

pub mod ambiguity;
pub mod by_hand;
pub mod comparison;
pub mod cyk;
pub mod decisions;
pub mod derivation;
pub mod facts;
pub mod ll;
pub mod lr;
pub mod operations;
pub mod pushdown;
pub mod rewriting;
pub mod sets;

pub use parse_tree::draw_tree;
