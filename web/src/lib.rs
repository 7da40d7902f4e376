//! The Deltastar site. Components here draw and dispatch; every algorithm is in another crate.
#![doc(hidden)]

mod app;
mod browser;
mod canvas;
pub mod converting;
mod desk;
mod diagram;
pub mod embed;
pub mod grading;
mod lesson;
mod panels;
mod raster;
mod run;
mod show;
mod store;
#[cfg(all(test, target_arch = "wasm32"))]
mod tests;
mod tutor;
pub mod tutoring;
mod views;
mod widgets;
pub mod worker;

pub use app::{EDITOR_STYLES, EXTRAS, Extras, mount_editor, start_app};
