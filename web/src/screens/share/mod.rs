//! Links, snippets and exported files.

mod controls;
pub mod dialog;
pub mod downloads;
mod export_choices;
pub mod export_sheet;
pub mod exports;
mod making;
mod snippets;
