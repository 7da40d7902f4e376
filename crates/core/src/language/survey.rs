//! Compares two languages on all short words, length by length.

use super::metered::{MeteredRecognizer, WordList};
use crate::budgets::comparison::SURVEY_LENGTH;
use crate::{SizeLimit, Symbol, Word};

/// One of two languages that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    First,
    Second,
}

/// A word that only one of two languages holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    pub word: Word,
    pub accepted_by: Which,
}

/// How many words of one length each language has, and how many they share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LengthCounts {
    pub first: usize,
    pub second: usize,
    pub both: usize,
}

/// What two languages do on all short words.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Survey {
    /// A shortest word that the first accepts and the second does not.
    pub only_in_first: Option<Word>,
    /// A shortest word that the second accepts and the first does not.
    pub only_in_second: Option<Word>,
    /// A shortest word on which one of them gave no verdict.
    pub undecided: Option<Word>,
    /// The counts of each length that was finished, from 0.
    pub counts: Vec<LengthCounts>,
}

impl Survey {
    /// Goes on through the lengths until the survey `is_enough`, or the words are too many.
    pub fn take(
        first: &mut MeteredRecognizer,
        second: &mut MeteredRecognizer,
        alphabet: &[Symbol],
        limit: SizeLimit,
        is_enough: &dyn Fn(&Self) -> bool,
    ) -> Self {
        let mut alphabet = alphabet.to_vec();
        alphabet.sort();
        alphabet.dedup();
        let mut survey = Self::default();
        for length in 0..=SURVEY_LENGTH {
            let Some(first_words) = first.list(&alphabet, length) else { break };
            let Some(second_words) = second.list(&alphabet, length) else { break };
            survey.add_length(&first_words, &second_words);
            (limit.progress)(survey.counts.iter().map(|counts| counts.first).sum(), "words");
            if is_enough(&survey) {
                break;
            }
        }
        survey
    }

    fn add_length(&mut self, first: &WordList, second: &WordList) {
        if self.only_in_first.is_none() {
            self.only_in_first = first_rejected(&first.accepted, second).cloned();
        }
        if self.only_in_second.is_none() {
            self.only_in_second = first_rejected(&second.accepted, first).cloned();
        }
        if self.undecided.is_none() {
            self.undecided = first.undecided.first().or(second.undecided.first()).cloned();
        }
        let is_shared = |word: &&Word| first.accepted.binary_search(word).is_ok();
        self.counts.push(LengthCounts {
            first: first.accepted.len(),
            second: second.accepted.len(),
            both: second.accepted.iter().filter(is_shared).count(),
        });
    }

    /// Returns the length up to which every word was tried.
    pub fn length(&self) -> usize {
        self.counts.len().saturating_sub(1)
    }

    /// Returns the shorter of the two differences.
    pub fn difference(&self) -> Option<Witness> {
        let mut witnesses = Vec::new();
        if let Some(word) = &self.only_in_first {
            witnesses.push(Witness { word: word.clone(), accepted_by: Which::First });
        }
        if let Some(word) = &self.only_in_second {
            witnesses.push(Witness { word: word.clone(), accepted_by: Which::Second });
        }
        witnesses.into_iter().min_by_key(|witness| (witness.word.len(), witness.word.clone()))
    }
}

/// Returns the first of `words` that the other language is known not to hold.
fn first_rejected<'a>(words: &'a [Word], other: &WordList) -> Option<&'a Word> {
    words.iter().find(|word| {
        other.accepted.binary_search(word).is_err() && other.undecided.binary_search(word).is_err()
    })
}
