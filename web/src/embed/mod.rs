//! The frames behind the `<delta-star>` element in `web/embed/element.js`. They are no contract:
//! the element is.

mod editor;
mod element;
mod face;
mod lazy_routes;
mod machine;
mod options;
mod player;
mod text;

pub use editor::{EDITOR_STYLES, mount_editor};
pub use element::Embed;
pub use player::{STYLES, mount_player};
