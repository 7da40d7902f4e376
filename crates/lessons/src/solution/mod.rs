//! A lesson written out as a worked solution: its sentences in order, and each panel as it stands
//! when it is done.

mod blocks;
mod html;
mod latex;
mod markdown;
mod plain;
mod writer;

pub use writer::{Solution, write_solution};
