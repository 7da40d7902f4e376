//! The Deltastar site. Components here draw and dispatch; every algorithm is in another crate.
#![doc(hidden)]

mod app;
mod browser;
mod canvas;
mod diagram;
mod panels;
mod run;
mod store;
#[cfg(all(test, target_arch = "wasm32"))]
mod tests;
mod views;
mod widgets;
mod worker;

pub use app::start_app;
