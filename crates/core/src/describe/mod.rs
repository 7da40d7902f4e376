//! Machines and runs put into words and formulas, in the reader's notation.

mod definition;
pub mod formatter;
mod notation;
mod prose;
mod steps;
mod typeset;
mod verdict;

pub use definition::{Definition, Part};
pub use notation::{LabelStyle, Notation};
pub use prose::{Prose, Span, counted, grouped, raised, split_subscript};
pub use typeset::Typesetter;
pub use verdict::numbers_in;
