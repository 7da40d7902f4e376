//! What the page has open.

mod document_editor;
mod model;
mod snapshot;

pub use document_editor::DocumentEditor;
pub use model::Open;
pub use snapshot::Snapshot;
