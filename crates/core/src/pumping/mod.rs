//! The two pumping lemmas: their splits, the repeated variable that proves the second, and an
//! opponent for the game that they make.

mod block_words;
mod opponent;
mod search;
mod split;
mod tree;

pub use opponent::{Case, Opponent, safe_pumping_length};
pub use search::{Defence, max_power};
pub use split::{Lemma, Split};
pub use tree::{PumpedTree, RepeatedVariable};
