//! The reasons that a construction on automata can fail.

use std::fmt;

use crate::{Kind, LimitExceeded};

/// The error of a construction on finite automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConstructionError {
    /// The machine is of this kind, and not a DFA or an NFA.
    NotAFiniteAutomaton(Kind),
    /// The machine has no start state.
    NoStartState,
    /// The result grew past the [`SizeLimit`](crate::SizeLimit).
    LimitExceeded(LimitExceeded),
}

impl From<LimitExceeded> for ConstructionError {
    fn from(exceeded: LimitExceeded) -> Self {
        Self::LimitExceeded(exceeded)
    }
}

impl fmt::Display for ConstructionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAFiniteAutomaton(kind) => {
                write!(
                    f,
                    "This needs a finite automaton, and the machine is of type “{}”.",
                    kind.key()
                )
            }
            Self::NoStartState => f.write_str("The automaton has no start state."),
            Self::LimitExceeded(exceeded) => exceeded.fmt(f),
        }
    }
}

impl std::error::Error for ConstructionError {}
