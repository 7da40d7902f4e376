//! The Table, Text and Definition views. Each has the diagram beside it.

mod definition;
mod preview;
mod table;
mod table_rows;
mod text;

pub use definition::DefinitionView;
pub use table::TableView;
pub use text::TextView;
