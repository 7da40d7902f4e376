//! Complement, concatenation, star, reversal and substitution.

mod complement;
mod new_nfa;
mod rewiring;
mod substitution;

pub use complement::complement;
pub use rewiring::{concatenation, reversal, star};
pub use substitution::substitution;
