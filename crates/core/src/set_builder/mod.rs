//! A language in set-builder form, such as aⁱbʲ with i ≠ j.

mod language;
mod matcher;
mod value;

pub use language::{Base, Factor, SetBuilder};
pub use value::{Operator, Value};
