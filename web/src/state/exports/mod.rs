//! Making files of what is open, and handing them to the user.

mod actions;
pub mod downloads;
pub mod making;

pub use actions::{
    LessonPicture, USUAL_PNG_SCALE, export_foreign, export_lesson_picture, export_png,
    export_png_at, export_source, export_student_copy, export_svg, export_trace,
};
