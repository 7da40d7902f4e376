//! The screen of a lesson, and the dialog that chooses one.

mod convert;
mod screen;

pub use convert::Convert;
pub use screen::LessonScreen;
