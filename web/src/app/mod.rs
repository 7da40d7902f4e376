//! The site's own page: the frame that puts the screens together.

mod frame;
mod help;
mod lazy_routes;
mod menus;
mod navigation;
mod palette;
mod settings;
mod start;
mod top_bar;

pub use lazy_routes::LAZY_MODULE;
pub use start::start_app;
