//! What the comparisons of an answer have found so far.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use deltastar_core::describe::Prose;
use deltastar_core::{Symbol, Word};

use crate::judgement::Fault;

#[derive(Default)]
pub struct Findings {
    /// The shortest word that was found for each fault.
    pub mistakes: Vec<Finding>,
    /// How near the answer is to the solution, from 0 to 1.
    pub likeness: f64,
    pub is_exact: bool,
    /// The ways in which it was judged, each as the end of a sentence.
    pub basis: Vec<String>,
    pub hint: Option<Prose>,
    pub fingerprint: u64,
    /// A word on which the answer was proved to run for ever.
    pub looping: Option<Word>,
}

pub struct Finding {
    pub fault: Fault,
    pub word: Word,
    pub detail: String,
}

impl Findings {
    /// Keeps the mistake, unless this fault has a word already that is no longer.
    fn record(&mut self, fault: Fault, word: &[Symbol], detail: &str) {
        let is_no_worse = |known: &Finding| known.fault == fault && known.word.len() <= word.len();
        if !self.mistakes.iter().any(is_no_worse) {
            self.mistakes.retain(|known| known.fault != fault);
            self.mistakes.push(Finding { fault, word: word.to_vec(), detail: detail.to_owned() });
        }
    }

    /// Records that the answer accepts the word and should not, or the other way round.
    pub fn record_wrong_verdict(&mut self, word: &[Symbol], is_accepted: bool) {
        if is_accepted {
            self.record(Fault::WronglyAccepted, word, "is accepted, and should not be");
        } else {
            self.record(Fault::WronglyRejected, word, "is not accepted, and should be");
        }
    }

    pub fn record_wrong_output(
        &mut self,
        word: &[Symbol],
        given: Option<&str>,
        wanted: Option<&str>,
    ) {
        let detail = format!("gives {}, and should give {}", shown(given), shown(wanted));
        self.record(Fault::WrongOutput, word, &detail);
    }

    pub fn record_undecided(&mut self, word: &[Symbol]) {
        self.record(Fault::Undecided, word, "gave no verdict within the budget");
    }
}

fn shown(output: Option<&str>) -> &str {
    match output {
        None => "nothing",
        Some("") => "the empty word",
        Some(output) => output,
    }
}

/// Hashes with fixed keys, so that the workers that grade one class agree.
pub fn fingerprint(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
