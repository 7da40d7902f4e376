//! What a rule reads and does.

use serde::{Deserialize, Serialize};

use super::{Symbol, Word};

/// What a rule reads and does. Each [`Kind`](crate::Kind) of machine uses one of the variants.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Label {
    /// A rule of a DFA, an NFA or a Moore machine only reads.
    Finite(Read),
    /// A rule of a Mealy machine reads and writes.
    Mealy {
        /// The rule takes this from the input.
        read: Read,
        /// The rule appends this to the output.
        output: Word,
    },
    /// A rule of a PDA reads, pops and then pushes.
    Stack {
        /// The rule takes this from the input.
        read: Read,
        /// The rule takes these symbols off the stack. The first must be on top.
        pop: Word,
        /// The rule puts these symbols on the stack. The first ends up on top.
        push: Word,
    },
    /// A rule of a Turing machine or a linear bounded automaton has one action for each tape.
    Tape(Vec<TapeAction>),
}

/// What a rule takes from the input.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Read {
    /// The rule takes these symbols in order. With none, it is an ε-move.
    Word(Word),
    /// The rule takes any one character from the first to the second, inclusive.
    Range(char, char),
}

/// What a rule does on one tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TapeAction {
    /// The symbol under the head must match this pattern.
    pub read: Pattern,
    /// This symbol replaces it. `None` leaves the cell as it is.
    pub write: Option<Symbol>,
    /// The head then moves this way.
    pub direction: Direction,
}

/// A test of the symbol under a head.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Pattern {
    /// Only this symbol matches.
    Is(Symbol),
    /// Any symbol but these matches. With none listed, this is the wildcard.
    Except(Vec<Symbol>),
}

/// The way that a head moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Direction {
    /// The head moves one cell to the left.
    Left,
    /// The head moves one cell to the right.
    Right,
    /// The head stays on its cell.
    Stay,
}

impl Label {
    /// Returns what the rule takes from the input, or `None` if it works on tapes instead.
    pub fn read(&self) -> Option<&Read> {
        match self {
            Self::Finite(read) | Self::Mealy { read, .. } | Self::Stack { read, .. } => Some(read),
            Self::Tape(_) => None,
        }
    }

    /// Returns the symbols that the rule pops, top first. Only a PDA's rule has any.
    pub fn pop(&self) -> &[Symbol] {
        if let Self::Stack { pop, .. } = self { pop } else { &[] }
    }

    /// Returns the symbols that the rule pushes, top first. Only a PDA's rule has any.
    pub fn push(&self) -> &[Symbol] {
        if let Self::Stack { push, .. } = self { push } else { &[] }
    }

    /// Returns the symbols that the rule writes out. Only a Mealy machine's rule has any.
    pub fn output(&self) -> &[Symbol] {
        if let Self::Mealy { output, .. } = self { output } else { &[] }
    }

    /// Returns the rule's action on each tape. A machine without tapes has none.
    pub fn tapes(&self) -> &[TapeAction] {
        if let Self::Tape(actions) = self { actions } else { &[] }
    }

    /// Returns whether some configuration lets both rules apply.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        if let (Some(read), Some(other_read)) = (self.read(), other.read())
            && !read.overlaps(other_read)
        {
            return false;
        }
        let mut actions = self.tapes().iter().zip(other.tapes());
        one_is_prefix(self.pop(), other.pop()) && actions.all(|(a, b)| a.read.overlaps(&b.read))
    }
}

/// Returns whether either word is a prefix of the other.
fn one_is_prefix(a: &[Symbol], b: &[Symbol]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

impl Read {
    /// This reads nothing, and so makes an ε-move.
    pub const EMPTY: Self = Self::Word(Vec::new());

    /// Returns how many input symbols the rule takes.
    pub fn len(&self) -> usize {
        match self {
            Self::Word(word) => word.len(),
            Self::Range(..) => 1,
        }
    }

    /// Returns whether the rule takes no input, which makes it an ε-move.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns every symbol that the rule can take, with a range spelled out.
    #[doc(hidden)]
    pub fn symbols(&self) -> Vec<Symbol> {
        match self {
            Self::Word(word) => word.clone(),
            Self::Range(first, last) => (*first..=*last).map(Symbol::from).collect(),
        }
    }

    /// Returns whether `symbol` can be the first that the rule takes.
    #[doc(hidden)]
    pub fn can_start_with(&self, symbol: &Symbol) -> bool {
        match self {
            Self::Word(word) => word.first() == Some(symbol),
            Self::Range(first, last) => {
                symbol.as_char().is_some_and(|c| (*first..=*last).contains(&c))
            }
        }
    }

    fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => one_is_prefix(a, b),
            (Self::Range(first, last), Self::Range(other_first, other_last)) => {
                first <= other_last && other_first <= last
            }
            (Self::Word(word), range) | (range, Self::Word(word)) => {
                word.first().is_none_or(|symbol| range.can_start_with(symbol))
            }
        }
    }
}

impl Pattern {
    /// This is the wildcard, which matches every symbol.
    pub const ANY: Self = Self::Except(Vec::new());

    /// Returns whether `symbol` passes the test.
    #[doc(hidden)]
    pub fn matches(&self, symbol: &Symbol) -> bool {
        match self {
            Self::Is(wanted) => wanted == symbol,
            Self::Except(excluded) => !excluded.contains(symbol),
        }
    }

    /// Returns the symbols that the pattern names, whether to match them or to exclude them.
    pub(crate) fn symbols(&self) -> &[Symbol] {
        match self {
            Self::Is(symbol) => std::slice::from_ref(symbol),
            Self::Except(symbols) => symbols,
        }
    }

    fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Is(symbol), pattern) | (pattern, Self::Is(symbol)) => pattern.matches(symbol),
            (Self::Except(_), Self::Except(_)) => true,
        }
    }
}

impl Direction {
    /// Returns the change in the head's position.
    #[doc(hidden)]
    pub fn offset(self) -> i8 {
        match self {
            Self::Left => -1,
            Self::Right => 1,
            Self::Stay => 0,
        }
    }

    /// Returns the letter that stands for the direction in a label.
    #[doc(hidden)]
    pub fn letter(self) -> &'static str {
        match self {
            Self::Left => "L",
            Self::Right => "R",
            Self::Stay => "S",
        }
    }
}
