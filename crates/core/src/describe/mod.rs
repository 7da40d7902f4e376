//! Machines and runs put into words and formulas, in the reader's notation.

mod configuration;
mod definition;
pub mod formatter;
mod notation;
mod numbers;
mod paraphrase;
mod prose;
mod steps;
mod typeset;
mod verdict;

pub use definition::{Definition, Part};
pub use notation::{LabelStyle, Notation};
pub use numbers::{counted, grouped, numbers_in, raised};
pub use prose::{Prose, Span, split_subscript};
pub use typeset::Typesetter;
