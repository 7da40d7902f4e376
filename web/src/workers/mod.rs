//! What runs inside the workers, and the messages to and from them.

pub mod converting;
pub mod grading;
pub mod tutoring;
