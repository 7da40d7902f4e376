//! Searches through splits and powers, asking the language about each pumped word.
//!
//! A search is bounded. It can show that a split fails, but only suggest that one pumps.

use super::split::{Lemma, Split};
use crate::budgets::pumping::{SEARCH_SYMBOLS, SEARCH_SYMBOLS_PER_WORD};
use crate::language::MeteredRecognizer;
use crate::{Symbol, Verdict, Word};

/// A split, and how it fares.
pub struct Defence {
    pub split: Split,
    /// An i that pumps the word out of the language, if one was found.
    pub breaking_power: Option<usize>,
}

/// Returns the largest i that is tried. It is enough for words built on p! and for primes.
pub fn max_power(word: &[Symbol]) -> usize {
    word.len() + 2
}

/// Returns the powers in the order in which they are tried: 2, as in most proofs, and then the
/// others from the least.
fn powers(word: &[Symbol]) -> impl Iterator<Item = usize> {
    [2, 0].into_iter().chain(3..=max_power(word))
}

/// One search, with a budget of its own.
pub(super) struct Search<'r, 'a> {
    lemma: Lemma,
    recognizer: &'r mut MeteredRecognizer<'a>,
    symbols_left: usize,
}

impl<'r, 'a> Search<'r, 'a> {
    pub fn new(lemma: Lemma, recognizer: &'r mut MeteredRecognizer<'a>) -> Self {
        recognizer.refresh();
        Self { lemma, recognizer, symbols_left: SEARCH_SYMBOLS }
    }

    /// Decides a word. Once the budget is spent, every word is undecided.
    pub fn verdict(&mut self, word: &[Symbol]) -> Verdict {
        self.symbols_left = self.symbols_left.saturating_sub(word.len() + SEARCH_SYMBOLS_PER_WORD);
        if self.symbols_left == 0 || self.recognizer.is_spent() {
            return Verdict::Undecided;
        }
        self.recognizer.verdict(word)
    }

    pub fn accepts(&mut self, word: &[Symbol]) -> bool {
        self.verdict(word) == Verdict::Accept
    }

    /// Returns the first i that pumps the word out of the language.
    pub fn breaking_power(&mut self, word: &[Symbol], split: &Split) -> Option<usize> {
        powers(word).find(|&power| {
            matches!(self.verdict(&split.pumped(word, power)), Verdict::Reject | Verdict::Loop)
        })
    }

    /// Returns the first split that pumps, or else the first of those that hold out longest.
    pub fn best_defence(&mut self, word: &[Symbol], p: usize) -> Option<Defence> {
        let mut best = None;
        let mut best_endurance = None;
        for split in self.lemma.splits(word.len(), p) {
            let breaking_power = self.breaking_power(word, &split);
            let defence = Defence { split, breaking_power };
            let Some(breaking_power) = breaking_power else { return Some(defence) };
            let endurance = powers(word).position(|power| power == breaking_power);
            if endurance > best_endurance {
                best = Some(defence);
                best_endurance = endurance;
            }
        }
        best
    }

    /// Returns the first of the words that no split pumps.
    pub fn winning_word<'w>(&mut self, words: &'w [Word], p: usize) -> Option<&'w Word> {
        for word in words {
            if self.symbols_left == 0 {
                break;
            }
            if let Some(defence) = self.best_defence(word, p)
                && defence.breaking_power.is_some()
            {
                return Some(word);
            }
        }
        None
    }
}
