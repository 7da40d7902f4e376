//! The choices on which textbooks differ and that change what a machine does.

use serde::{Deserialize, Serialize};

use super::{Symbol, Word};

/// The choices on which textbooks differ and that change what a machine does.
///
/// The same rules can have different languages in different textbooks:
///
/// ```
/// use deltastar_core::{
///     Budget, Kind, Label, Machine, Program, Read, Rule, StackAcceptance, Symbol, Verdict, Word,
/// };
///
/// fn word(text: &str) -> Word {
///     text.chars().map(Symbol::from).collect()
/// }
///
/// fn verdict(machine: &Machine, text: &str) -> Verdict {
///     let trial = Program::new(machine.clone()).on(&word(text)).unwrap();
///     trial.run(Budget::default()).verdict()
/// }
///
/// // It pushes each opening bracket, and pops one for each closing bracket.
/// let mut machine = Machine::new(Kind::Pda);
/// let state = machine.add_state("q");
/// machine[state].start = true;
/// machine[state].accepting = true;
/// for (read, pop, push) in [("(", "", "X"), (")", "X", "")] {
///     let label = Label::Stack { read: Read::Word(word(read)), pop: word(pop), push: word(push) };
///     machine.rules.push(Rule { from: state, to: state, label });
/// }
///
/// assert_eq!(verdict(&machine, "(()"), Verdict::Accept);
/// machine.conventions.stack_acceptance = StackAcceptance::EmptyStack;
/// assert_eq!(verdict(&machine, "(()"), Verdict::Reject);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conventions {
    /// A PDA's stack starts with these symbols, top first. By default it starts empty.
    pub initial_stack: Word,
    /// This says when a PDA accepts. By default it does so by final state.
    pub stack_acceptance: StackAcceptance,
    /// Every cell of a tape holds this symbol until it is written. The default is `_`.
    pub blank: Symbol,
    /// A Turing machine has this many tapes, by default one. The input is on the first.
    pub tapes: usize,
    /// If this is set, each tape has a first cell, on which a left move stays. By default the tapes
    /// are infinite both ways.
    pub one_way: bool,
    /// This says when a Turing machine accepts. By default it does so by final state.
    pub tape_acceptance: TapeAcceptance,
    /// A linear bounded automaton has its input between these two end markers, which it can neither
    /// pass nor overwrite. The defaults are `<` and `>`.
    pub markers: [Symbol; 2],
    /// If this is set, a Turing machine's result is also read as numbers in this notation.
    pub numbers: Option<Numbers>,
}

/// The condition on which a PDA accepts, once it has read its whole input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StackAcceptance {
    /// It must be in an accepting state.
    FinalState,
    /// Its stack must be empty.
    EmptyStack,
    /// It must be in an accepting state with an empty stack.
    Both,
}

/// The condition on which a Turing machine accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TapeAcceptance {
    /// It accepts on entering an accepting state.
    FinalState,
    /// It accepts on having no move in an accepting state.
    HaltingInFinalState,
    /// It accepts on halting anywhere but in a rejecting state.
    Halting,
}

/// A notation for numbers on a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Numbers {
    /// A number is the length of a run of strokes.
    Unary,
    /// A number is a run of binary digits.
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
    /// Lists every choice with its name in files.
    #[doc(hidden)]
    pub const NAMED: [(Self, &str); 3] = [
        (Self::FinalState, "final state"),
        (Self::EmptyStack, "empty stack"),
        (Self::Both, "both"),
    ];

    /// Returns whether a PDA that has read its whole input accepts.
    pub(crate) fn holds(self, in_accepting_state: bool, stack_is_empty: bool) -> bool {
        match self {
            Self::FinalState => in_accepting_state,
            Self::EmptyStack => stack_is_empty,
            Self::Both => in_accepting_state && stack_is_empty,
        }
    }
}

impl TapeAcceptance {
    /// Lists every choice with its name in files.
    #[doc(hidden)]
    pub const NAMED: [(Self, &str); 3] = [
        (Self::FinalState, "final state"),
        (Self::HaltingInFinalState, "halting in final state"),
        (Self::Halting, "halting"),
    ];
}

impl Numbers {
    /// Lists every choice with its name in files.
    #[doc(hidden)]
    pub const NAMED: [(Self, &str); 2] = [(Self::Unary, "unary"), (Self::Binary, "binary")];
}
