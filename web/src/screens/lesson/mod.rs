//! The one player for all lessons, the screen around it, and the dialog that chooses a lesson.

mod convert;
mod dock;
mod panels;
mod parts;
mod picture_menu;
mod props;
mod screen;
mod settings;

pub use convert::Convert;
pub use dock::{LessonNarration, LessonTransport};
pub use panels::Panels;
pub use picture_menu::picture_menu;
pub use screen::LessonScreen;
pub use settings::LessonSettings;
