//! A complete deterministic automaton as one flat table.

use std::collections::VecDeque;

use super::ids::{Letter, states_in};
use super::nfa::{Move, Nfa};
use crate::{State, StateId, Symbol};

/// A complete DFA. Its states have no names, so that a million of them take little memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub alphabet: Vec<Symbol>,
    pub start: StateId,
    /// A row for each state, with the target of each letter.
    pub table: Vec<StateId>,
    pub accepting: Vec<bool>,
}

impl Dfa {
    /// Returns the number of states.
    pub fn size(&self) -> usize {
        self.accepting.len()
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        states_in(StateId(0)..StateId::from_index(self.size()))
    }

    pub fn letters(&self) -> impl Iterator<Item = Letter> + Clone + use<> {
        Letter::first(self.alphabet.len())
    }

    /// Returns the target of each letter from `state`.
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.len();
        &self.table[state.index() * width..][..width]
    }

    pub fn target(&self, state: StateId, letter: Letter) -> StateId {
        self.row(state)[letter]
    }

    pub fn set_target(&mut self, state: StateId, letter: Letter, to: StateId) {
        self.table[state.index() * self.alphabet.len() + letter.index()] = to;
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state]
    }

    /// Returns whether `state` rejects and is never left.
    pub fn is_trap(&self, state: StateId) -> bool {
        !self.is_accepting(state) && self.row(state).iter().all(|&to| to == state)
    }

    /// Returns whether `word` leads from `state` to an accepting state.
    pub fn accepts_from(&self, state: StateId, word: &[Letter]) -> bool {
        let end = word.iter().fold(state, |state, &letter| self.target(state, letter));
        self.is_accepting(end)
    }

    /// Swaps the accepting states and the rest.
    pub fn complement(&mut self) {
        for accepts in &mut self.accepting {
            *accepts = !*accepts;
        }
    }

    /// Returns the first word, by length and then by the alphabet, that leads to `goal`.
    pub fn word_to(&self, goal: StateId) -> Option<Vec<Letter>> {
        // A breadth-first search notes the state and the letter that first lead to each state.
        let mut entered_by = vec![None; self.size()];
        let mut queue = VecDeque::from([self.start]);
        loop {
            let state = queue.pop_front()?;
            if state == goal {
                break;
            }
            for (letter, &to) in self.letters().zip(self.row(state)) {
                if to != self.start && entered_by[to].is_none() {
                    entered_by[to] = Some((state, letter));
                    queue.push_back(to);
                }
            }
        }

        let mut word = Vec::new();
        let mut state = goal;
        while let Some((previous, letter)) = entered_by[state] {
            word.push(letter);
            state = previous;
        }
        word.reverse();
        Some(word)
    }

    /// Returns for each state the first words that lead to it, at most `count` of them.
    pub fn sample_words(&self, count: usize) -> Vec<Vec<Vec<Letter>>> {
        let mut samples = vec![Vec::new(); self.size()];
        let mut queue = VecDeque::from([(self.start, Vec::new())]);
        while let Some((state, word)) = queue.pop_front() {
            if samples[state].len() == count {
                continue;
            }
            for (letter, &to) in self.letters().zip(self.row(state)) {
                queue.push_back((to, [&word[..], &[letter]].concat()));
            }
            samples[state].push(word);
        }
        samples
    }

    /// Returns the same automaton with its states in `order`, which must list each once.
    #[must_use]
    pub(super) fn reordered(&self, order: &[StateId]) -> Self {
        let mut new_ids = vec![StateId(0); self.size()];
        for (new_id, &state) in self.state_ids().zip(order) {
            new_ids[state] = new_id;
        }
        Self {
            alphabet: self.alphabet.clone(),
            start: new_ids[self.start],
            table: order.iter().flat_map(|&state| self.row(state)).map(|&to| new_ids[to]).collect(),
            accepting: order.iter().map(|&state| self.is_accepting(state)).collect(),
        }
    }

    /// Returns the same automaton as an NFA. `name` is asked for each state's name, in order.
    pub fn to_nfa(&self, mut name: impl FnMut(StateId) -> String) -> Nfa {
        let mut states = Vec::with_capacity(self.size());
        let mut moves = Vec::with_capacity(self.size());
        for state in self.state_ids() {
            states.push(State {
                name: name(state),
                start: state == self.start,
                accepting: self.is_accepting(state),
                ..State::default()
            });
            let row = self.letters().zip(self.row(state));
            moves.push(row.map(|(letter, &to)| Move { letter, to }).collect());
        }
        Nfa { alphabet: self.alphabet.clone(), states, moves }
    }

    /// Returns the same automaton as an NFA whose states are named `q0`, `q1` and so on.
    pub fn to_numbered_nfa(&self) -> Nfa {
        self.to_nfa(|state| format!("q{}", state.index()))
    }
}
