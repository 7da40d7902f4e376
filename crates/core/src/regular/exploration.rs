//! Runs several automata at once on longer and longer words, and keeps what each word leads to.
//!
//! This is the search of [`witness`](super::witness) in a form that can be shown. It compares each
//! visit with all the earlier ones, so it suits only a few dozen.

use super::ids::Letter;
use super::nfa::Nfa;
use crate::{StateId, Word};

/// A word that leads the automata somewhere that no earlier word does.
pub struct Visit {
    pub word: Word,
    /// The states that each automaton can be in after the word.
    pub sets: Vec<Vec<StateId>>,
    /// Whether each automaton accepts the word.
    pub verdicts: Vec<bool>,
}

impl Visit {
    fn new(automata: &[&Nfa], word: Word, sets: Vec<Vec<StateId>>) -> Self {
        let verdicts = automata.iter().zip(&sets).map(|(nfa, set)| nfa.accepts_in(set)).collect();
        Self { word, sets, verdicts }
    }

    fn after(&self, automata: &[&Nfa], letter: Letter) -> Self {
        let mut word = self.word.clone();
        word.push(automata[0].alphabet[letter].clone());
        let sets = automata.iter().zip(&self.sets).map(|(nfa, set)| nfa.next_set(set, letter));
        Self::new(automata, word, sets.collect())
    }
}

/// Returns the visits by length and then by the alphabet, up to the first whose verdicts pass
/// `is_witness`. Returns `None` if there are more than `max_visits`. The automata must have the
/// same alphabet.
pub fn explore(
    automata: &[&Nfa],
    is_witness: &dyn Fn(&[bool]) -> bool,
    max_visits: usize,
) -> Option<Vec<Visit>> {
    let initial_sets = automata.iter().map(|nfa| nfa.initial_set()).collect();
    let mut visits = vec![Visit::new(automata, Word::new(), initial_sets)];
    if is_witness(&visits[0].verdicts) {
        return Some(visits);
    }
    let mut explored = 0;
    while explored < visits.len() {
        for letter in automata[0].letters() {
            let next = visits[explored].after(automata, letter);
            if visits.iter().any(|visit| visit.sets == next.sets) {
                continue;
            }
            if visits.len() >= max_visits {
                return None;
            }
            let is_last = is_witness(&next.verdicts);
            visits.push(next);
            if is_last {
                return Some(visits);
            }
        }
        explored += 1;
    }
    Some(visits)
}
