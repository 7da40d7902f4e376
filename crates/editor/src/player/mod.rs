//! Moving through the steps of a run or a lesson. Nothing here uses the editors, so that an
//! embedded player stays small.

mod lesson;
mod playback;
mod run;

pub use lesson::{AnswerRequest, Feedback, LessonPlayer, LessonRequest, LessonStatus, Tally};
pub use playback::{Cue, Playback, Reveal, SPEEDS, Speed};
pub use run::{RunPlayer, RunProgress, RunRequest, RunStatus};
