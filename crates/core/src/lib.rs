//! The mathematics of Deltastar: machines, their runs, and what can be said about both.
//!
//! This crate knows no DOM, file, clock, coordinate or file format.
//!
//! ```
//! use deltastar_core::{Budget, Kind, Label, Machine, Program, Read, Rule, Symbol, Verdict};
//!
//! let mut machine = Machine::new(Kind::Dfa);
//! let even = machine.add_state("even");
//! let odd = machine.add_state("odd");
//! machine[even].start = true;
//! machine[even].accepting = true;
//! let a = Symbol::from('a');
//! for (from, to) in [(even, odd), (odd, even)] {
//!     let label = Label::Finite(Read::Word(vec![a.clone()]));
//!     machine.rules.push(Rule { from, to, label });
//! }
//!
//! let run = Program::new(machine).on(&[a.clone(), a]).unwrap().run(Budget::default());
//! assert_eq!(run.verdict(), Verdict::Accept);
//! assert_eq!(run.steps(), Some(2));
//! ```
//!
//! The constructions have their textbook names, and each has an example:
//!
//! | To | Use |
//! |---|---|
//! | Make a DFA of an NFA | [`determinize`] |
//! | Make the minimal DFA | [`minimize`] |
//! | Compare two finite automata, with a witness | [`equivalence`] |
//! | Go from an expression to an automaton, and back | [`RegularExpression`] |
//! | Decide a word in a grammar, or make its Chomsky form | [`ContextFreeGrammar`] |

// The hidden modules serve Deltastar's own front ends and change with them.
#[doc(hidden)]
pub mod budgets;
#[doc(hidden)]
pub mod complexity;
#[doc(hidden)]
pub mod computability;
#[doc(hidden)]
pub mod describe;
mod finite;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod graphs;
#[doc(hidden)]
pub mod hints;
#[doc(hidden)]
pub mod language;
mod machine;
mod names;
#[doc(hidden)]
pub mod pumping;
mod pushdown;
#[doc(hidden)]
pub mod regular;
mod rng;
mod run;
#[doc(hidden)]
pub mod samples;
#[doc(hidden)]
pub mod set_builder;
mod size_limit;
#[cfg(test)]
mod tests;
mod textbook;
#[doc(hidden)]
pub mod transducers;
#[doc(hidden)]
pub mod tree;
mod turing;

pub use machine::{
    Conventions, Direction, Kind, Label, Machine, Numbers, Pattern, Read, Rule, RuleId,
    StackAcceptance, State, StateId, Symbol, TapeAcceptance, TapeAction, Word,
};
#[doc(hidden)]
pub use names::Names;
#[doc(hidden)]
pub use rng::Rng;
#[doc(hidden)]
pub use run::{Branch, Excerpt, Frame, Limit, Outcome, Record, TapeView};
pub use run::{Budget, NoStartState, Program, Run, Trial, Verdict};
pub use size_limit::{LimitExceeded, SizeLimit};
pub use textbook::{
    ConstructionError, ContextFreeGrammar, Equivalence, GrammarRule, GrammarSymbol,
    RegularExpression, determinize, equivalence, minimize,
};
#[doc(hidden)]
pub use turing::{LoopProof, SpaceTime};
