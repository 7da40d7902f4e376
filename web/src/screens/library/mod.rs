//! The library: the user's documents and the examples.

mod dialog;
mod filter;
mod gallery;
mod picture;
mod row;
pub mod status;

pub use dialog::Library;
