//! What a rule reads and does.

use serde::{Deserialize, Serialize};

use super::{Symbol, Word};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Label {
    /// A rule of a DFA, an NFA or a Moore machine.
    Finite(Read),
    Mealy {
        read: Read,
        output: Word,
    },
    Stack {
        read: Read,
        pop: Word,
        push: Word,
    },
    /// One action for each tape.
    Tape(Vec<TapeAction>),
}

/// What a rule takes from the input.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Read {
    /// These symbols in order; none makes an ε-move.
    Word(Word),
    /// Any one character from the first to the second, inclusive.
    Range(char, char),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TapeAction {
    pub read: Pattern,
    /// `None` leaves the cell as it is.
    pub write: Option<Symbol>,
    pub direction: Direction,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Pattern {
    Is(Symbol),
    /// Any symbol but these. With none listed, it is the wildcard.
    Except(Vec<Symbol>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Direction {
    Left,
    Right,
    Stay,
}

impl Label {
    /// What the rule takes from the input; a Turing machine has only its tapes.
    pub fn read(&self) -> Option<&Read> {
        match self {
            Self::Finite(read) | Self::Mealy { read, .. } | Self::Stack { read, .. } => Some(read),
            Self::Tape(_) => None,
        }
    }

    pub fn pop(&self) -> &[Symbol] {
        if let Self::Stack { pop, .. } = self { pop } else { &[] }
    }

    pub fn push(&self) -> &[Symbol] {
        if let Self::Stack { push, .. } = self { push } else { &[] }
    }

    pub fn output(&self) -> &[Symbol] {
        if let Self::Mealy { output, .. } = self { output } else { &[] }
    }

    pub fn tapes(&self) -> &[TapeAction] {
        if let Self::Tape(actions) = self { actions } else { &[] }
    }

    /// Whether some configuration lets both rules apply.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.read().zip(other.read()).is_none_or(|(a, b)| a.overlaps(b))
            && agree(self.pop(), other.pop())
            && self.tapes().iter().zip(other.tapes()).all(|(a, b)| a.read.overlaps(&b.read))
    }
}

/// Whether one word is a prefix of the other.
fn agree(a: &[Symbol], b: &[Symbol]) -> bool {
    a.iter().zip(b).all(|(a, b)| a == b)
}

impl Read {
    pub const EMPTY: Self = Self::Word(Vec::new());

    /// How many input symbols it takes.
    pub fn len(&self) -> usize {
        match self {
            Self::Word(word) => word.len(),
            Self::Range(..) => 1,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Every symbol that it can take, ranges spelled out.
    #[doc(hidden)]
    pub fn symbols(&self) -> Vec<Symbol> {
        match self {
            Self::Word(word) => word.clone(),
            Self::Range(first, last) => (*first..=*last).map(Symbol::from).collect(),
        }
    }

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
            (Self::Word(a), Self::Word(b)) => agree(a, b),
            (Self::Range(a, b), Self::Range(c, d)) => a <= d && c <= b,
            (Self::Word(word), range) | (range, Self::Word(word)) => {
                word.first().is_none_or(|symbol| range.can_start_with(symbol))
            }
        }
    }
}

impl Pattern {
    pub const ANY: Self = Self::Except(Vec::new());

    #[doc(hidden)]
    pub fn matches(&self, symbol: &Symbol) -> bool {
        match self {
            Self::Is(own) => own == symbol,
            Self::Except(others) => !others.contains(symbol),
        }
    }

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
    #[doc(hidden)]
    pub fn offset(self) -> i8 {
        match self {
            Self::Left => -1,
            Self::Right => 1,
            Self::Stay => 0,
        }
    }

    #[doc(hidden)]
    pub fn letter(self) -> &'static str {
        match self {
            Self::Left => "L",
            Self::Right => "R",
            Self::Stay => "S",
        }
    }
}
