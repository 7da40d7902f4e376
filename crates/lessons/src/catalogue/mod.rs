//! Which lessons are offered for which documents. It names no lesson's code, so the page can list
//! them without carrying any.

mod entries;
mod entry;
mod fields;
mod requirement;

pub use entries::{CATALOGUE, own_lesson};
pub use entry::{Entry, Group};
pub use fields::{Choice, Control, Field};
pub use requirement::{GrammarClass, Profile, Requirement};
