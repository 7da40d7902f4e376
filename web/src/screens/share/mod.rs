//! The dialogs for sharing and for exporting.

mod controls;
pub mod dialog;
mod export_choices;
pub mod export_sheet;
mod snippets;
