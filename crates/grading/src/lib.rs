//! Exercises: how an answer is judged, and the grades of a class.
//!
//! This crate is internal to Deltastar. It knows no DOM and no file system.
#![doc(hidden)]

mod bounded;
mod error;
mod exact;
mod exercise;
mod findings;
mod grades;
mod judgement;
mod limits;
mod long_words;
mod samples;
mod sweep;
mod test_words;

pub use error::GradingError;
pub use exercise::{Exercise, student_copy};
pub use grades::{Grade, Outcome, common_mistakes, grades_as_csv, group_numbers, groups};
pub use judgement::{Fault, Judgement, Mistake};
