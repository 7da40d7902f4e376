//! The ways in which a run can end.

use serde::{Deserialize, Serialize};

use crate::LoopProof;

/// The answer that a run gives. A limit never causes a rejection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    /// Some branch accepts the word. A transducer accepts by reading all of it.
    Accept,
    /// No branch accepts the word. On a tape, this also means that every branch halts.
    Reject,
    /// No branch accepts the word, and some branch is proved never to halt.
    Loop,
    /// The budget or the memory ran out first.
    Undecided,
}

/// A verdict with its grounds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    /// Some branch accepts.
    Accepted,
    /// No branch accepts.
    Rejected,
    /// No branch accepts, and this proves that one never halts.
    Loops(LoopProof),
    /// This limit cut the run off.
    Undecided(Limit),
    /// A branch chosen by hand has no move left, which says nothing of the others.
    BranchDied,
    /// A branch chosen by hand could go on.
    BranchOpen,
}

/// The limit that left a run undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Limit {
    /// A larger budget would take the run further.
    Budget,
    /// The run filled the memory that it may use, so a larger budget would not help.
    Memory,
}

impl Verdict {
    /// Returns the word that files and JSON use, such as `accept`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
            Self::Loop => "loop",
            Self::Undecided => "undecided",
        }
    }

    /// Returns the words to show to people, such as `Loops forever`.
    pub fn title(self) -> &'static str {
        match self {
            Self::Accept => "Accepted",
            Self::Reject => "Rejected",
            Self::Loop => "Loops forever",
            Self::Undecided => "Undecided",
        }
    }
}
