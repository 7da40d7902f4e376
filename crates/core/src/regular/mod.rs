//! Regular languages: expressions, automata over numbered letters, and the constructions between
//! them.
//!
//! | From | To | By |
//! |---|---|---|
//! | [`Expression`] | [`Machine`](crate::Machine) | [`Expression::to_nfa`] |
//! | [`Machine`](crate::Machine) | [`Nfa`], and back | [`Nfa::from`], [`Nfa::to_machine`] |
//! | [`Nfa`] | [`Dfa`], and back | [`Nfa::determinize`], [`Dfa::to_nfa`] |
//! | [`Dfa`] | the minimal [`Dfa`] | [`Dfa::minimize`] |
//! | [`Nfa`] | [`Term`] | [`EliminationPlan`], or [`EquationSystem`] |
//! | [`Expression`] | [`Term`], and back | [`Term::of`], [`Term::to_expression`] |

mod arden;
mod decisions;
mod determinize;
mod dfa;
mod elimination;
mod exploration;
mod expression;
mod gnfa;
mod ids;
mod machines;
mod minimize;
mod nfa;
mod operations;
mod partition;
mod product;
mod reachability;
mod refinement;
mod simplify;
mod spelling;
mod table_filling;
mod term;
mod thompson;

pub use arden::{ArdenRule, Equation, EquationForm, EquationSystem, SolvingStep, Summand, Unknown};
pub use decisions::{Lasso, Path, Repeat};
pub use determinize::{Completion, Subsets, witness};
pub use dfa::Dfa;
pub use elimination::{EliminationPlan, StartingPoint};
pub use exploration::{Visit, explore};
pub use expression::{Expression, Operation};
pub use gnfa::Gnfa;
pub use ids::{Letter, states_in};
pub use nfa::{Move, Nfa, Transition};
pub use partition::{Partition, Quotient};
pub use product::Product;
pub use simplify::{Rewrite, Simplifier};
pub use spelling::Spelling;
pub use table_filling::{Mark, StatePair};
pub use term::{Shape, Term};
pub use thompson::{Piece, Thompson};
