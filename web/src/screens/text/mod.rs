//! The screen for documents that are typed rather than drawn: expressions, grammars and the labs.

mod dock;
mod field;
mod stage;

pub use dock::TextDock;
pub use stage::TextStage;
