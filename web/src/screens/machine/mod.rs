//! The screen on which a machine is drawn and run.

pub mod canvas;
pub mod chip_menus;
pub mod chips;
pub mod hints;
mod hooks;
pub mod panels;
pub mod views;
pub mod workbench;
