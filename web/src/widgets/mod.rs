//! Small controls that know nothing of machines.

mod basic;
mod dialog;
mod icon;
mod menu;
mod prose;
mod scroll;
mod tabs;
mod text_field;

pub use basic::{button, element, flag, select};
pub use dialog::Dialog;
pub use icon::{Icon, icon_button};
pub use menu::{Menu, choice, item};
pub use prose::prose;
pub use scroll::scroll_to_match;
pub use tabs::tabs;
pub use text_field::TextField;
