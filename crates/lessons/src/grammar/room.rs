//! Leaving out the steps of a lesson whose grammar or word is too large to follow.

use crate::builder::LessonBuilder;

/// Has the lesson's conclusion say that steps were left out.
pub fn leave_out_steps(builder: &mut LessonBuilder) {
    builder.has_room_for(usize::MAX);
}
