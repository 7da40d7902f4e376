//! What is said about one answer.

use deltastar_core::describe::Prose;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fault {
    WronglyAccepted,
    WronglyRejected,
    WrongOutput,
    Undecided,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mistake {
    pub fault: Fault,
    /// The word, as it is typed.
    pub word: String,
    /// What is wrong, as the rest of a sentence that starts with the word.
    pub detail: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    /// At most one mistake of each fault, shortest word first.
    pub mistakes: Vec<Mistake>,
    pub broken_limits: Vec<String>,
    /// The score, from 0 to 100.
    pub score: u8,
    /// Whether the answer was compared with the solution on all words.
    pub is_exact: bool,
    /// What was compared, in sentences.
    pub basis: String,
    /// Where to look, in a DFA that one edit would put right.
    pub hint: Option<Prose>,
    /// A number that is the same for answers with the same language or, where that cannot be
    /// known, with the same short words.
    pub fingerprint: u64,
}

impl Judgement {
    pub fn is_correct(&self) -> bool {
        self.mistakes.is_empty() && self.broken_limits.is_empty()
    }

    /// Tells whether nothing is known to be wrong, but a run gave no verdict.
    pub fn is_undecided(&self) -> bool {
        !self.mistakes.is_empty()
            && self.broken_limits.is_empty()
            && self.counterexample().is_none()
    }

    /// Returns a shortest word that the answer is known to get wrong.
    pub fn counterexample(&self) -> Option<&Mistake> {
        self.mistakes.iter().find(|mistake| mistake.fault != Fault::Undecided)
    }
}

impl Mistake {
    /// Returns the word as a sentence or a table shows it.
    pub fn shown_word(&self) -> &str {
        if self.word.is_empty() { "ε" } else { &self.word }
    }
}
