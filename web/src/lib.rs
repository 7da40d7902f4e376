//! The Deltastar site. Components here draw and dispatch, and every algorithm is in another crate.
#![doc(hidden)]

// Imports point one way: each module uses only those above it.
pub mod workers;

mod platform;

mod widgets;

mod state;

mod components;

mod screens;

// The two frames, which do not use each other.
mod app;
pub mod embed;

#[cfg(all(test, target_arch = "wasm32"))]
mod tests;

pub use app::{LAZY_MODULE, start_app};
pub use embed::{EDITOR_STYLES, mount_editor};
pub use state::lazy_module::LazyModule;
