//! The stores. They join the state of the editor crate to timers, workers and storage.

// The stores, and the workspace that holds them.
pub mod autosave;
pub mod checks;
pub mod examples;
pub mod grader;
pub mod jobs;
pub mod lens;
pub mod loading_state;
pub mod preferences;
pub mod routes;
pub mod shell;
pub mod slideshow;
mod space_key;
pub mod workspace;

// What is done with a workspace.
pub mod backup;
pub mod bookmark;
mod exercises;
pub mod exports;
pub mod files;
pub mod incoming;
pub mod keys;
pub mod lazy_module;
mod lessons;
pub mod links;
pub mod loading;
pub mod named_actions;
mod opening;
mod presenting;
pub mod reopening;
