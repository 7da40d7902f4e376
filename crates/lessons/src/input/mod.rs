//! The document that a lesson is about, in the form that the lesson needs.

mod automaton;
mod conversions;
pub mod thompson_drawing;
mod turing;
mod typeset;

pub use automaton::{Automaton, Complete};
pub use conversions::{FreeGrammar, Input};
pub use turing::{PlainMachine, drawn_like};
pub use typeset::typed_lines;
