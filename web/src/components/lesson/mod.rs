//! The parts of the one player for all lessons.

mod dock;
mod panels;
mod parts;
mod picture_menu;
mod props;
mod settings;

pub use dock::{LessonNarration, LessonTransport};
pub use panels::Panels;
pub use picture_menu::picture_menu;
pub use settings::LessonSettings;
