//! Setting, solving and grading exercises.

pub mod author;
pub mod bar;
pub mod grading;
