//! The choices on which textbooks differ and that change what a machine does.

use serde::{Deserialize, Serialize};

use super::{Symbol, Word};

/// The same rules can have different languages in different textbooks:
///
/// ```
/// use deltastar_core::{Budget, Kind, Label, Machine, Program, Read, Rule, StackAcceptance, Symbol, Verdict};
///
/// // It pushes each opening bracket, and pops one for each closing bracket.
/// let mut machine = Machine::new(Kind::Pda);
/// let only = machine.add_state("q");
/// (machine[only].start, machine[only].accepting) = (true, true);
/// let word = |text: &str| Vec::from_iter(text.chars().map(Symbol::from));
/// for (read, pop, push) in [("(", "", "X"), (")", "X", "")] {
///     let label = Label::Stack { read: Read::Word(word(read)), pop: word(pop), push: word(push) };
///     machine.rules.push(Rule { from: only, to: only, label });
/// }
///
/// let verdict = |machine: &Machine| Program::new(machine.clone()).on(&word("(()")).unwrap().run(Budget::default()).verdict();
/// assert_eq!(verdict(&machine), Verdict::Accept);
/// machine.conventions.stack_acceptance = StackAcceptance::EmptyStack;
/// assert_eq!(verdict(&machine), Verdict::Reject);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conventions {
    /// What a PDA's stack starts with, top first.
    pub initial_stack: Word,
    pub stack_acceptance: StackAcceptance,
    pub blank: Symbol,
    /// How many tapes a Turing machine has. The input is on the first.
    pub tapes: usize,
    /// Whether the tapes have a first cell, on which a left move stays.
    pub one_way: bool,
    pub tape_acceptance: TapeAcceptance,
    /// The left and right end markers of a linear bounded automaton.
    pub markers: [Symbol; 2],
    /// How to read numbers from a Turing machine's result.
    pub numbers: Option<Numbers>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StackAcceptance {
    FinalState,
    EmptyStack,
    Both,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TapeAcceptance {
    /// Accept on entering an accepting state.
    FinalState,
    HaltingInFinalState,
    /// Accept on halting anywhere but in a rejecting state.
    Halting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Numbers {
    Unary,
    Binary,
}

impl Default for Conventions {
    fn default() -> Self {
        Self {
            initial_stack: Word::new(),
            stack_acceptance: StackAcceptance::FinalState,
            blank: '_'.into(),
            tapes: 1,
            one_way: false,
            tape_acceptance: TapeAcceptance::FinalState,
            markers: ['<'.into(), '>'.into()],
            numbers: None,
        }
    }
}

impl StackAcceptance {
    #[doc(hidden)]
    pub const NAMED: [(Self, &str); 3] = [
        (Self::FinalState, "final state"),
        (Self::EmptyStack, "empty stack"),
        (Self::Both, "both"),
    ];

    pub(crate) fn holds(self, in_accepting_state: bool, stack_is_empty: bool) -> bool {
        match self {
            Self::FinalState => in_accepting_state,
            Self::EmptyStack => stack_is_empty,
            Self::Both => in_accepting_state && stack_is_empty,
        }
    }
}

impl TapeAcceptance {
    #[doc(hidden)]
    pub const NAMED: [(Self, &str); 3] = [
        (Self::FinalState, "final state"),
        (Self::HaltingInFinalState, "halting in final state"),
        (Self::Halting, "halting"),
    ];
}

impl Numbers {
    #[doc(hidden)]
    pub const NAMED: [(Self, &str); 2] = [(Self::Unary, "unary"), (Self::Binary, "binary")];
}
