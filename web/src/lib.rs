//! The Deltastar site. Components here draw and dispatch; every algorithm is in another crate.
#![doc(hidden)]

mod app;
pub mod embed;
mod platform;
mod screens;
mod state;
#[cfg(all(test, target_arch = "wasm32"))]
mod tests;
mod widgets;
pub mod workers;

pub use app::lazy_routes::LAZY_MODULE;
pub use app::start_app;
pub use embed::editor::{EDITOR_STYLES, mount_editor};
pub use state::lazy_module::LazyModule;
