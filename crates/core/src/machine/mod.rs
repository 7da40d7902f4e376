//! A machine as its author wrote it: named states, labelled rules and conventions.

mod alphabet;
mod conventions;
mod determinism;
mod label;
mod symbol;

use std::ops::{Index, IndexMut};

pub use conventions::{Conventions, Numbers, StackAcceptance, TapeAcceptance};
pub use label::{Direction, Label, Pattern, Read, TapeAction};
use serde::{Deserialize, Serialize};
pub use symbol::{Symbol, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Kind {
    Dfa,
    Nfa,
    Moore,
    Mealy,
    Pda,
    Tm,
    Lba,
}

/// A place in [`Machine::states`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StateId(pub u32);

/// A place in [`Machine::rules`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct RuleId(pub u32);

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct State {
    pub name: String,
    /// Only a DFA or an NFA may have several start states.
    pub start: bool,
    pub accepting: bool,
    /// A Turing machine halts and rejects on entering it.
    pub rejecting: bool,
    /// What a Moore machine writes on entering it.
    pub output: Word,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rule {
    pub from: StateId,
    pub to: StateId,
    pub label: Label,
}

/// Every rule must join states of this machine, with a label of its kind and an action for each of its tapes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Machine {
    pub kind: Kind,
    pub states: Vec<State>,
    pub rules: Vec<Rule>,
    /// The input symbols that the author listed. Rules may use others.
    pub declared_alphabet: Vec<Symbol>,
    /// The stack, tape or output symbols that the author listed.
    pub declared_work_alphabet: Vec<Symbol>,
    pub conventions: Conventions,
}

impl Kind {
    pub const ALL: [Self; 7] =
        [Self::Dfa, Self::Nfa, Self::Moore, Self::Mealy, Self::Pda, Self::Tm, Self::Lba];

    /// The short name that files and JSON use.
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

    pub fn is_finite_acceptor(self) -> bool {
        matches!(self, Self::Dfa | Self::Nfa)
    }

    /// Moore and Mealy machines write an output and have no accepting states.
    pub fn is_transducer(self) -> bool {
        matches!(self, Self::Moore | Self::Mealy)
    }

    pub fn has_tape(self) -> bool {
        matches!(self, Self::Tm | Self::Lba)
    }
}

impl StateId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Machine {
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

    pub fn add_state(&mut self, name: impl Into<String>) -> StateId {
        self.states.push(State { name: name.into(), ..State::default() });
        StateId(self.states.len() as u32 - 1)
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len() as u32).map(StateId)
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len() as u32).map(RuleId)
    }

    pub fn state_named(&self, name: &str) -> Option<StateId> {
        self.state_ids().find(|&id| self[id].name == name)
    }

    pub fn starts(&self) -> impl Iterator<Item = StateId> {
        self.state_ids().filter(|&id| self[id].start)
    }

    /// The rules that leave each state, in their order.
    #[doc(hidden)]
    pub fn rules_by_state(&self) -> Vec<Vec<RuleId>> {
        let mut leaving = vec![Vec::new(); self.states.len()];
        for id in self.rule_ids() {
            leaving[self[id].from.index()].push(id);
        }
        leaving
    }

    /// Whether marking a state as accepting means anything under this machine's conventions.
    #[doc(hidden)]
    pub fn uses_accepting_states(&self) -> bool {
        match self.kind {
            Kind::Dfa | Kind::Nfa => true,
            Kind::Moore | Kind::Mealy => false,
            Kind::Pda => self.conventions.stack_acceptance != StackAcceptance::EmptyStack,
            Kind::Tm | Kind::Lba => self.conventions.tape_acceptance != TapeAcceptance::Halting,
        }
    }

    /// Whether a run ends on entering the state, whatever rules leave it.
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
