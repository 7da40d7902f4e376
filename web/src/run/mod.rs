//! A run on screen: its state, its controls, its tapes and stack, and the words that explain it.

mod narration;
mod session;
mod stack;
mod strips;
mod transport;

pub use narration::{Narration, verdict_icon};
pub use session::{Session, Suspense};
pub use stack::Stack;
pub use strips::Strips;
pub use transport::{Cue, Place, Transport, WordField, transport, word_field};
use yew::prelude::*;

use crate::store::Store;

#[derive(PartialEq, Properties)]
pub struct SessionProps {
    pub session: Store<Session>,
}
