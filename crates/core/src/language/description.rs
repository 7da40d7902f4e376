//! The ways of describing a language, and the standard forms that they convert to.

use std::fmt;
use std::rc::Rc;

use crate::budgets::comparison::COMPACT_DFA_STATES;
use crate::grammar::{Grammar, Side};
use crate::regular::{Expression, Nfa};
use crate::set_builder::SetBuilder;
use crate::{Kind, LimitExceeded, Machine, SizeLimit, Symbol};

/// A description of a language.
#[derive(Clone, Copy)]
pub enum Language<'a> {
    Machine(&'a Rc<Machine>),
    Expression(&'a Expression),
    Grammar(&'a Grammar),
    SetBuilder(&'a SetBuilder),
}

/// The reason that a description cannot be used as asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LanguageError {
    /// A machine was to be run.
    NoStartState,
    /// An automaton was to be converted.
    AutomatonWithoutStart,
    ExpressionTooLarge,
    NotRegular,
    NotContextFree,
    OutputsNotComparable,
    LimitExceeded(LimitExceeded),
}

impl<'a> Language<'a> {
    pub fn machine(self) -> Option<&'a Machine> {
        match self {
            Self::Machine(machine) => Some(machine),
            _ => None,
        }
    }

    /// Tells whether the description is of a kind that only regular languages have.
    pub fn is_regular(self) -> bool {
        match self {
            Self::Machine(machine) => machine.kind.is_finite_acceptor(),
            Self::Expression(_) => true,
            Self::Grammar(grammar) => grammar.regular_side().is_some(),
            Self::SetBuilder(_) => false,
        }
    }

    pub fn is_transducer(self) -> bool {
        self.machine().is_some_and(|machine| machine.kind.is_transducer())
    }

    pub fn alphabet(self) -> Vec<Symbol> {
        match self {
            Self::Machine(machine) => machine.input_alphabet(),
            Self::Expression(expression) => expression.alphabet(),
            Self::Grammar(grammar) => grammar.terminals(),
            Self::SetBuilder(set) => set.alphabet(),
        }
    }

    /// Returns the symbols that a typed word is split into. A Turing machine can be given its
    /// working symbols too.
    pub fn readable_symbols(self) -> Vec<Symbol> {
        match self {
            Self::Machine(machine) => machine.readable_symbols(),
            _ => self.alphabet(),
        }
    }

    /// Converts a regular description to an automaton.
    pub fn to_nfa(self) -> Result<Nfa, LanguageError> {
        match self {
            Self::Machine(machine) if machine.kind.is_finite_acceptor() => {
                if machine.starts().next().is_none() {
                    return Err(LanguageError::AutomatonWithoutStart);
                }
                Ok(Nfa::from(&**machine))
            }
            Self::Expression(expression) => {
                let machine = expression.to_nfa().ok_or(LanguageError::ExpressionTooLarge)?;
                Ok(Nfa::from(&machine))
            }
            Self::Grammar(grammar) => {
                let machine = grammar.to_nfa().ok_or(LanguageError::NotRegular)?;
                Ok(Nfa::from(&machine))
            }
            Self::Machine(_) | Self::SetBuilder(_) => Err(LanguageError::NotRegular),
        }
    }

    /// Converts a regular or context-free description to a context-free grammar.
    pub fn to_context_free_grammar(self, limit: SizeLimit) -> Result<Grammar, LanguageError> {
        match self {
            Self::Grammar(grammar) if grammar.is_context_free() => Ok(grammar.clone()),
            Self::Machine(machine) if machine.kind == Kind::Pda => Ok(machine.to_grammar(limit)?),
            _ if self.is_regular() => {
                let mut nfa = self.to_nfa()?;
                if let Self::Expression(_) = self {
                    nfa = compact_form(&nfa, "q").unwrap_or(nfa);
                }
                let (grammar, _) = Grammar::of_nfa(&nfa, Side::Right);
                Ok(grammar)
            }
            _ => Err(LanguageError::NotContextFree),
        }
    }
}

/// Returns the minimal DFA without its trap, unless that is large or has more states than `nfa`.
/// Its states are named by `prefix` and a number.
pub fn compact_form(nfa: &Nfa, prefix: &str) -> Option<Nfa> {
    let dfa = nfa.determinize(SizeLimit::new(COMPACT_DFA_STATES)).ok()?.minimize();
    if dfa.size() > nfa.states.len() {
        return None;
    }
    let is_kept: Vec<_> =
        dfa.state_ids().map(|state| state == dfa.start || !dfa.is_trap(state)).collect();
    let mut compact = dfa.to_nfa(|_| String::new()).restricted(&is_kept);
    for (number, state) in compact.states.iter_mut().enumerate() {
        state.name = format!("{prefix}{number}");
    }
    Some(compact)
}

impl From<LimitExceeded> for LanguageError {
    fn from(exceeded: LimitExceeded) -> Self {
        Self::LimitExceeded(exceeded)
    }
}

impl fmt::Display for LanguageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoStartState => "The machine has no start state.",
            Self::AutomatonWithoutStart => "The automaton has no start state. Choose one first.",
            Self::ExpressionTooLarge => "The expression stands for more than 1,000,000 states.",
            Self::NotRegular => "This needs a regular language.",
            Self::NotContextFree => "This needs a context-free language.",
            Self::OutputsNotComparable => {
                "Outputs are compared only between deterministic Moore or Mealy machines that \
                 read one symbol a move."
            }
            Self::LimitExceeded(exceeded) => return exceeded.fmt(f),
        })
    }
}

impl std::error::Error for LanguageError {}
