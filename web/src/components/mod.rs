//! The parts that several screens show. Unlike a widget, each may know the state.

pub mod file_problems;
pub mod undo_buttons;
