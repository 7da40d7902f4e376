//! A run on screen: its state, its controls, its tapes and stack, and the words that explain it.

mod narration;
mod props;
mod stack;
mod strip;
mod strips;
mod transport;

pub use narration::{Narration, liveness, verdict_badge, verdict_icon};
pub use props::RunPlayerProps;
pub use stack::Stack;
pub use strips::Strips;
pub use transport::{Place, Transport, WordField, transport, word_field};
