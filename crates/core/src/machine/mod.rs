//! A machine as its author wrote it: named states, labelled rules and conventions.

mod alphabet;
mod conventions;
mod determinism;
mod label;
mod symbol;

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

pub use self::conventions::{Conventions, Numbers, StackAcceptance, TapeAcceptance};
pub use self::label::{Direction, Label, Pattern, Read, TapeAction};
pub use self::symbol::{Symbol, Word};

/// A model of computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Kind {
    /// A deterministic finite automaton should never have a choice. If it has, it runs as an NFA.
    Dfa,
    /// A nondeterministic finite automaton may have choices and ε-moves.
    Nfa,
    /// A Moore machine writes an output in each state that it enters.
    Moore,
    /// A Mealy machine writes an output with each rule that it applies.
    Mealy,
    /// A pushdown automaton has a stack.
    Pda,
    /// A Turing machine has one or more infinite tapes.
    Tm,
    /// A linear bounded automaton is a Turing machine that stays between two end markers.
    Lba,
}

/// An index into [`Machine::states`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StateId(pub u32);

/// An index into [`Machine::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct RuleId(pub u32);

/// A state of a machine. [`Machine::add_state`] makes one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct State {
    /// The name is for people to read. Rules refer to a state by its [`StateId`].
    pub name: String,
    /// A run may begin in this state. Only a DFA or an NFA may have several start states.
    pub start: bool,
    /// The state is an accepting, or final, one. [`Conventions`] say what that means to a PDA or a
    /// Turing machine.
    pub accepting: bool,
    /// A Turing machine halts and rejects on entering this state.
    pub rejecting: bool,
    /// A Moore machine writes these symbols on entering this state.
    pub output: Word,
}

/// A transition from one state to another.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rule {
    /// The rule applies in this state.
    pub from: StateId,
    /// The rule leads to this state.
    pub to: StateId,
    /// The label says what the rule reads and does.
    pub label: Label,
}

/// An automaton, a transducer or a Turing machine. A [`Program`](crate::Program) runs it.
///
/// Every rule must join states of this machine, and have a label of its kind with an action for
/// each of its tapes. A machine can be indexed by a [`StateId`] or a [`RuleId`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Machine {
    /// The kind decides how the machine runs, and which labels its rules have.
    pub kind: Kind,
    /// The states stand in the order of their ids.
    pub states: Vec<State>,
    /// The rules stand in the order of their ids, which is also the order in which they are tried.
    pub rules: Vec<Rule>,
    /// The author listed these input symbols. Rules may use others.
    pub declared_alphabet: Vec<Symbol>,
    /// The author listed these stack, tape or output symbols. Rules may use others.
    pub declared_work_alphabet: Vec<Symbol>,
    /// The conventions settle the points on which textbooks differ.
    pub conventions: Conventions,
}

impl Kind {
    /// This lists every kind.
    pub const ALL: [Self; 7] =
        [Self::Dfa, Self::Nfa, Self::Moore, Self::Mealy, Self::Pda, Self::Tm, Self::Lba];

    /// Returns the short name that files and JSON use, such as `pda`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
            Self::Moore => "moore",
            Self::Mealy => "mealy",
            Self::Pda => "pda",
            Self::Tm => "tm",
            Self::Lba => "lba",
        }
    }

    /// Returns the name to show to people, such as `Pushdown automaton`.
    pub fn title(self) -> &'static str {
        match self {
            Self::Dfa => "DFA",
            Self::Nfa => "NFA",
            Self::Moore => "Moore machine",
            Self::Mealy => "Mealy machine",
            Self::Pda => "Pushdown automaton",
            Self::Tm => "Turing machine",
            Self::Lba => "Linear bounded automaton",
        }
    }

    /// Returns whether this is a DFA or an NFA.
    pub fn is_finite_acceptor(self) -> bool {
        matches!(self, Self::Dfa | Self::Nfa)
    }

    /// Returns whether this is a Moore or a Mealy machine. Those write an output and have no
    /// accepting states.
    pub fn is_transducer(self) -> bool {
        matches!(self, Self::Moore | Self::Mealy)
    }

    /// Returns whether this is a Turing machine or a linear bounded automaton.
    pub fn has_tape(self) -> bool {
        matches!(self, Self::Tm | Self::Lba)
    }
}

impl StateId {
    /// Returns the state's index in [`Machine::states`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl RuleId {
    /// Returns the rule's index in [`Machine::rules`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Machine {
    /// Makes a machine with no states, no rules and the default conventions.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            states: Vec::new(),
            rules: Vec::new(),
            declared_alphabet: Vec::new(),
            declared_work_alphabet: Vec::new(),
            conventions: Conventions::default(),
        }
    }

    /// Adds a state that is neither a start state nor accepting, and returns its id.
    pub fn add_state(&mut self, name: impl Into<String>) -> StateId {
        self.states.push(State { name: name.into(), ..State::default() });
        StateId(self.states.len() as u32 - 1)
    }

    /// Returns the id of every state, in order. The iterator does not borrow the machine.
    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len() as u32).map(StateId)
    }

    /// Returns the id of every rule, in order. The iterator does not borrow the machine.
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len() as u32).map(RuleId)
    }

    /// Returns the first state that has this name, if any has.
    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.state_ids().find(|&id| self[id].name == name)
    }

    /// Returns the start states, in order.
    pub fn starts(&self) -> impl Iterator<Item = StateId> {
        self.state_ids().filter(|&id| self[id].start)
    }

    /// Returns the rules that leave each state, in their order.
    #[doc(hidden)]
    pub fn rules_by_state(&self) -> Vec<Vec<RuleId>> {
        let mut leaving = vec![Vec::new(); self.states.len()];
        for id in self.rule_ids() {
            leaving[self[id].from.index()].push(id);
        }
        leaving
    }

    /// Returns whether marking a state as accepting means anything under the conventions.
    #[doc(hidden)]
    pub fn uses_accepting_states(&self) -> bool {
        match self.kind {
            Kind::Dfa | Kind::Nfa => true,
            Kind::Moore | Kind::Mealy => false,
            Kind::Pda => self.conventions.stack_acceptance != StackAcceptance::EmptyStack,
            Kind::Tm | Kind::Lba => self.conventions.tape_acceptance != TapeAcceptance::Halting,
        }
    }

    /// Returns whether a run ends on entering the state, whatever rules leave it.
    pub(crate) fn halts_in(&self, id: StateId) -> bool {
        let accepts_at_once =
            self[id].accepting && self.conventions.tape_acceptance == TapeAcceptance::FinalState;
        self.kind.has_tape() && (self[id].rejecting || accepts_at_once)
    }
}

impl Index<StateId> for Machine {
    type Output = State;

    fn index(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }
}

impl IndexMut<StateId> for Machine {
    fn index_mut(&mut self, id: StateId) -> &mut State {
        &mut self.states[id.index()]
    }
}

impl Index<RuleId> for Machine {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }
}
