//! Exercises: one that a student works on, and the form in which an instructor writes one.

mod assignment;
mod form;

pub use assignment::{Assignment, CheckRequest, CheckResult};
pub use form::{ExerciseForm, FormError, Supply};
