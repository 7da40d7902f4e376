//! The parts that several screens show. Unlike a widget, each may know the state.

pub mod diagram;
pub mod file_problems;
pub mod guides;
pub mod lesson;
pub mod run;
pub mod source_field;
pub mod undo_buttons;
