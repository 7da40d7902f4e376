//! A run on screen: its state, its controls, its tapes and stack, and the words that explain it.

mod narration;
mod stack;
mod strips;
mod transport;

pub use narration::{Narration, verdict_icon};
pub use stack::Stack;
pub use strips::Strips;
pub use transport::{Cue, Place, Transport, WordField, transport, word_field};
use yew::prelude::*;

use crate::platform::store::Store;
use crate::state::run_player::RunPlayer;

#[derive(PartialEq, Properties)]
pub struct RunPlayerProps {
    pub run_player: Store<RunPlayer>,
}
