//! Whether a lesson is small enough to be worked through.

use crate::builder::LessonBuilder;

/// Returns whether to show the steps of a lesson that has its own measure of size. If it is not
/// small, the conclusion says that steps were left out.
pub fn has_room_if(is_small: bool, builder: &mut LessonBuilder) -> bool {
    builder.has_room_for(if is_small { 1 } else { usize::MAX })
}
