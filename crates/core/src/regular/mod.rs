//! Regular languages: expressions, automata over numbered letters, and the constructions between them.

mod decisions;
mod determinize;
mod dfa;
mod elimination;
mod expression;
mod minimize;
mod nfa;
mod operations;
mod simplify;
mod term;
mod thompson;

pub use decisions::{Lasso, Path, witness};
pub use determinize::Subsets;
pub use dfa::Dfa;
pub use elimination::Gnfa;
pub use expression::{Expression, Operation};
pub use minimize::Mark;
pub use nfa::{EPSILON, Letter, Nfa};
pub use simplify::{Rewrite, Simplifier};
pub use term::{Shape, Spelling, Term};
pub use thompson::{MOST_STATES, Piece};
