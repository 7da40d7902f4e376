//! Editing a document and playing a run, as plain state machines that a page drives and tests drive without one.
//!
//! Internal to Deltastar. It knows no DOM and no clock: events bring their own time.
#![doc(hidden)]

mod actions;
mod clipboard;
mod conventions;
mod deck;
mod editor;
mod edits;
mod fixes;
mod gesture;
mod history;
mod playback;
mod prompt;
mod selection;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod viewport;

pub use actions::{ACTIONS, Action};
pub use deck::DeckEditor;
pub use editor::Editor;
pub use gesture::{Overlay, Pointer};
pub use playback::{Playback, SPEEDS};
pub use prompt::{LabelPrompt, Prompt, Subject, TextPrompt};
pub use selection::Selection;
pub use source::Draft;
pub use viewport::Viewport;
