//! Links, snippets and exported files.

pub mod dialog;
pub mod export_sheet;
pub mod exports;
