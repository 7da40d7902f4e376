//! The one type for whatever a file, a link or an embed can hold, and its one reader.

mod model;
mod reader;
mod typed;

pub use model::{Document, ExerciseBody, InnerDocument, LessonBody, WrongKind};
pub use reader::ReadResult;
pub use typed::Typed;
