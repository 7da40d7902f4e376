//! Showing documents without editing them: in a lecture, and in other people's pages.
//!
//! A slideshow is a list of slides, of which a single machine has one. The presenter and the player
//! both put their own controls around the same stage.

mod controls;
pub mod deck_bar;
mod lectern;
mod lesson;
mod player;
mod presentable;
mod presenter;
mod slides;
mod workspace;

pub use player::{Player, PlayerProps, open_link};
pub use workspace::presenter;
