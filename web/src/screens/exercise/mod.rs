//! Exercises: the bar over a student's answer, the instructor's form, and the grading of a class.

mod author;
mod bar;
mod findings;
mod grading;

pub use author::Author;
pub use bar::ExerciseBar;
pub use grading::Grading;
