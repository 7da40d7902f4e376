//! The opponent in the pumping game, for either role.
//!
//! The defender names a pumping length p, the attacker a word, the defender a split of it, and the
//! attacker a power i. The attacker wins if the pumped word is not in the language. The opponent
//! looks ahead by trying every split, and every small power, of some likely words. Each search has
//! a budget of its own, so the same position always gets the same move.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::block_words::block_words;
use super::search::{Defence, Search};
use super::split::{Lemma, Split};
use crate::budgets::pumping::{
    MAX_CANDIDATE_WORDS, MAX_SEARCHED_LENGTH, MAX_SHORT_CANDIDATES, SAFE_LENGTH_DFA_STATES,
    SHORT_WORDS_TRIED_PER_LENGTH,
};
use crate::language::{MeteredRecognizer, words_of_length};
use crate::regular::Nfa;
use crate::{SizeLimit, Symbol, Verdict, Word};

/// The pumping lengths that the opponent names when it finds none to defend. They are large enough
/// to leave it a choice of splits, and small enough to list them all.
const LOSING_REGULAR_LENGTH: usize = 4;
const LOSING_CONTEXT_FREE_LENGTH: usize = 3;

/// Words are tried in order at length p and at this many lengths above it.
const FURTHER_SHORT_LENGTHS: usize = 3;

/// Returns a pumping length that holds for a regular language: the size of its minimal DFA.
pub fn safe_pumping_length(nfa: &Nfa, limit: SizeLimit) -> Option<usize> {
    let dfa = nfa.determinize(limit.with_max(SAFE_LENGTH_DFA_STATES)).ok()?;
    Some(dfa.minimize().size())
}

/// The splits of a word that pump the same symbols and fare alike.
#[derive(PartialEq, Eq, Hash)]
pub struct Case {
    /// For each pumped piece, the symbol of each of its runs: `ab` for a piece in a⁺b⁺.
    pub shapes: Vec<Word>,
    pub breaking_power: Option<usize>,
}

pub struct Opponent<'a> {
    lemma: Lemma,
    recognizer: MeteredRecognizer<'a>,
}

impl<'a> Opponent<'a> {
    pub fn new(lemma: Lemma, recognizer: MeteredRecognizer<'a>) -> Self {
        Self { lemma, recognizer }
    }

    fn search(&mut self) -> Search<'_, 'a> {
        Search::new(self.lemma, &mut self.recognizer)
    }

    pub fn verdict(&mut self, word: &[Symbol]) -> Verdict {
        self.search().verdict(word)
    }

    /// Chooses the least p against which it finds no winning word, or else one that is known to be
    /// `safe`.
    pub fn choose_length(&mut self, safe: Option<usize>) -> usize {
        for p in 2..=MAX_SEARCHED_LENGTH {
            let words = self.candidate_words(p);
            if self.search().winning_word(&words, p).is_none() {
                return p;
            }
        }
        safe.unwrap_or(match self.lemma {
            Lemma::Regular => LOSING_REGULAR_LENGTH,
            Lemma::ContextFree => LOSING_CONTEXT_FREE_LENGTH,
        })
    }

    /// Chooses a word that no split pumps, or else any word of the language that is longer than p.
    pub fn choose_word(&mut self, p: usize) -> Option<Word> {
        let words = self.candidate_words(p);
        let winning = self.search().winning_word(&words, p);
        winning.or_else(|| words.iter().find(|word| word.len() > p)).cloned()
    }

    /// Chooses a split that pumps, or else the one that holds out longest. Only the empty word has
    /// none.
    pub fn choose_split(&mut self, word: &[Symbol], p: usize) -> Option<Defence> {
        self.search().best_defence(word, p)
    }

    /// Chooses an i that pumps the word out of the language, if it finds one.
    pub fn choose_power(&mut self, word: &[Symbol], split: &Split) -> Option<usize> {
        self.search().breaking_power(word, split)
    }

    /// Sorts all splits of a word into cases, and returns each case with its number of splits.
    pub fn cases(&mut self, word: &[Symbol], p: usize) -> Vec<(Case, usize)> {
        let splits = self.lemma.splits(word.len(), p);
        let mut search = self.search();
        let mut counts = IndexMap::<Case, usize, FxBuildHasher>::default();
        for split in &splits {
            let mut shapes = Vec::new();
            for (index, piece) in split.pieces(word).into_iter().enumerate() {
                if Split::is_pumped(index) {
                    let mut shape = piece.to_vec();
                    shape.dedup();
                    shapes.push(shape);
                }
            }
            let breaking_power = search.breaking_power(word, split);
            *counts.entry(Case { shapes, breaking_power }).or_default() += 1;
        }
        counts.into_iter().collect()
    }

    /// Returns words of the language to attack with, the most promising first.
    fn candidate_words(&mut self, p: usize) -> Vec<Word> {
        let mut words = block_words(&self.recognizer.alphabet, p);
        let mut search = self.search();
        words.retain(|word| search.accepts(word));
        words.extend(self.derived_words(p));
        words.extend(self.short_words(p));
        words.truncate(MAX_CANDIDATE_WORDS);
        words
    }

    /// Returns three words of each length that the language's grammar derives, if it has one.
    fn derived_words(&mut self, p: usize) -> Vec<Word> {
        let Some(grammar_words) = &mut self.recognizer.words else { return Vec::new() };
        // These always take the first, the middle or the last of so many choices.
        let pickers: [fn(usize) -> usize; 3] = [|_| 0, |count| (count - 1) / 2, |count| count - 1];
        // This leaves room for three blocks of p symbols, and for a few symbols between them.
        let max_length = 3 * p + 4;
        let mut words = Vec::new();
        for length in p..=max_length {
            for mut pick in pickers {
                words.extend(grammar_words.draw(length, &mut pick));
            }
        }
        words
    }

    /// Returns the first words of the language that are long enough.
    fn short_words(&mut self, p: usize) -> Vec<Word> {
        let alphabet = self.recognizer.alphabet.clone();
        let mut search = self.search();
        let mut words = Vec::new();
        for length in p..=p + FURTHER_SHORT_LENGTHS {
            for word in words_of_length(&alphabet, length).take(SHORT_WORDS_TRIED_PER_LENGTH) {
                if search.accepts(&word) {
                    words.push(word);
                }
                if words.len() == MAX_SHORT_CANDIDATES {
                    return words;
                }
            }
        }
        words
    }
}
