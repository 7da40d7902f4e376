//! The state of the page: what is open, its editors and their undo history, and the players of runs
//! and lessons. A page drives it, and tests drive it without one.
//!
//! This crate is internal to Deltastar. It knows no DOM, clock or worker. Events bring their own
//! time. A part that needs slow work done returns it from `request`, and is told the result through
//! its `hear_` methods. One that plays returns a `delay`, after which it wants a `tick`.
#![doc(hidden)]

// What the other modules share.
mod documents;
mod failure;
mod file_problem;
mod history;

// The editor of one machine.
mod actions;
mod clipboard;
mod conventions;
mod editor;
mod edits;
mod fixes;
mod gesture;
mod prompt;
mod selection;
mod source;
mod table;
mod viewport;

// The other parts of the page's state, and the whole.
mod deck;
mod exercise;
mod open;
mod player;
mod text_editor;

#[cfg(test)]
mod tests;

pub use actions::{ACTIONS, Action};
pub use deck::DeckEditor;
pub use documents::lesson_subject;
pub use editor::Editor;
pub use exercise::{Assignment, CheckRequest, CheckResult, ExerciseForm, FormError, Supply};
pub use failure::Failure;
pub use file_problem::FileProblem;
pub use gesture::{Overlay, Pointer};
pub use history::Direction;
pub use open::{DocumentEditor, Open, Snapshot};
pub use player::{
    AnswerRequest, Cue, Feedback, LessonPlayer, LessonRequest, LessonStatus, Playback, Reveal,
    RunPlayer, RunProgress, RunRequest, RunStatus, SPEEDS, Speed, Tally,
};
pub use prompt::{LabelPrompt, Prompt, Subject, TextPrompt};
pub use selection::Selection;
pub use source::Draft;
pub use text_editor::{ReadRequest, SoundText, TextEditor, TextReading};
pub use viewport::Viewport;
