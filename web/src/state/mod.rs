//! The stores. They join the state of the editor crate to timers, workers and storage.

pub mod autosave;
pub mod backup;
pub mod bookmark;
pub mod checks;
pub mod examples;
pub mod files;
pub mod grader;
pub mod incoming;
pub mod lazy_module;
pub mod lesson_player;
pub mod links;
pub mod loading;
pub mod open_exercise;
pub mod opening;
pub mod presenting;
pub mod reopening;
pub mod run_player;
pub mod shell;
pub mod slideshow;
pub mod text_editor;
pub mod work;
pub mod workspace;
