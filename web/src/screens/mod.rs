//! The screens. Each draws state and dispatches changes to it, and none uses another.

pub mod exercise;
pub mod lesson;
pub mod library;
pub mod machine;
pub mod present;
pub mod share;
pub mod text;
