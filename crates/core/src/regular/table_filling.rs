//! Minimization by marking the pairs of states that a word tells apart.
//!
//! **Idea.** First mark each pair of an accepting and a rejecting state. In each later round, mark
//! the pairs that some letter takes to a pair of an earlier round. The pairs that are never marked
//! are equivalent.
//!
//! **Source.** Hopcroft, Motwani and Ullman, *Introduction to Automata Theory, Languages, and
//! Computation*, where it is called the table-filling algorithm.
//!
//! **Cost.** Each of at most n rounds looks at every pair, so with k letters it takes O(kn³) time.

use rustc_hash::FxHashMap;

use super::dfa::Dfa;
use super::ids::{Letter, states_in};
use crate::StateId;

/// Two states in either order. They may be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StatePair {
    pub earlier: StateId,
    pub later: StateId,
}

/// The reason that two states differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub pair: StatePair,
    /// A shortest word that is accepted from just one of them. Its length is the round in which
    /// the pair is marked.
    pub word: Vec<Letter>,
}

impl Dfa {
    /// Returns all pairs of different states, by their later state and then by their earlier.
    pub fn state_pairs(&self) -> Vec<StatePair> {
        let mut pairs = Vec::new();
        for later in self.state_ids() {
            pairs.extend(states_in(StateId(0)..later).map(|earlier| StatePair { earlier, later }));
        }
        pairs
    }

    /// Returns the pair that `letter` takes `pair` to.
    pub fn pair_after(&self, pair: StatePair, letter: Letter) -> StatePair {
        let one = self.target(pair.earlier, letter);
        let other = self.target(pair.later, letter);
        StatePair { earlier: one.min(other), later: one.max(other) }
    }

    /// Returns the pairs that table filling marks, round by round.
    pub fn marks(&self) -> Vec<Mark> {
        let mut marks = Vec::new();
        let mut unmarked = self.state_pairs();
        let mut earlier_words = FxHashMap::default();
        loop {
            let round_start = marks.len();
            for pair in std::mem::take(&mut unmarked) {
                match self.distinguishing_word(pair, &earlier_words) {
                    Some(word) => marks.push(Mark { pair, word }),
                    None => unmarked.push(pair),
                }
            }
            if marks.len() == round_start {
                return marks;
            }
            for mark in &marks[round_start..] {
                earlier_words.insert(mark.pair, mark.word.clone());
            }
        }
    }

    /// Returns a word that tells the pair apart, if the words of earlier rounds give one.
    fn distinguishing_word(
        &self,
        pair: StatePair,
        earlier_words: &FxHashMap<StatePair, Vec<Letter>>,
    ) -> Option<Vec<Letter>> {
        if self.is_accepting(pair.earlier) != self.is_accepting(pair.later) {
            return Some(Vec::new());
        }
        for letter in self.letters() {
            if let Some(rest) = earlier_words.get(&self.pair_after(pair, letter)) {
                return Some([&[letter], &rest[..]].concat());
            }
        }
        None
    }
}
