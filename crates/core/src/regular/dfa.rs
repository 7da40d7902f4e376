//! A complete deterministic automaton as one flat table.

use super::{Letter, Nfa};
use crate::{LimitExceeded, SizeLimit, State, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub alphabet: Vec<Symbol>,
    pub start: u32,
    /// A row of targets for each state.
    pub next: Vec<u32>,
    pub accepting: Vec<bool>,
}

impl Dfa {
    pub fn size(&self) -> usize {
        self.accepting.len()
    }

    pub fn ids(&self) -> std::ops::Range<u32> {
        0..self.size() as u32
    }

    pub fn row(&self, state: u32) -> &[u32] {
        &self.next[state as usize * self.alphabet.len()..][..self.alphabet.len()]
    }

    pub fn target(&self, state: u32, letter: Letter) -> u32 {
        self.row(state)[letter as usize]
    }

    pub fn is_accepting(&self, state: u32) -> bool {
        self.accepting[state as usize]
    }

    pub fn after(&self, state: u32, word: &[Letter]) -> u32 {
        word.iter().fold(state, |state, &letter| self.target(state, letter))
    }

    /// The reachable states breadth first, each with the place in this list and the letter that it is reached by.
    fn search(&self) -> Vec<(u32, usize, Letter)> {
        let (mut found, mut seen, mut place) =
            (vec![(self.start, 0, 0)], vec![false; self.size()], 0);
        seen[self.start as usize] = true;
        while let Some(&(state, ..)) = found.get(place) {
            let fresh = self
                .row(state)
                .iter()
                .zip(0..)
                .filter(|(to, _)| !std::mem::replace(&mut seen[**to as usize], true));
            found.extend(fresh.map(|(&to, letter)| (to, place, letter)));
            place += 1;
        }
        found
    }

    /// The first word, by length and then by the alphabet, that leads to the state.
    pub fn word_to(&self, state: u32) -> Option<Vec<Letter>> {
        let found = self.search();
        let places =
            std::iter::successors(Some(found.iter().position(|own| own.0 == state)?), |&place| {
                Some(found[place].1)
            });
        let mut word =
            Vec::from_iter(places.take_while(|&place| place > 0).map(|place| found[place].2));
        word.reverse();
        Some(word)
    }

    /// For each state, the first few words that lead to it.
    pub fn sample_words(&self, wanted: usize) -> Vec<Vec<Vec<Letter>>> {
        let mut samples = vec![Vec::new(); self.size()];
        let mut queue = std::collections::VecDeque::from([(self.start, Vec::new())]);
        while let Some((state, word)) = queue.pop_front() {
            if samples[state as usize].len() < wanted {
                queue.extend(
                    self.row(state)
                        .iter()
                        .zip(0..)
                        .map(|(&to, letter)| (to, [&word[..], &[letter]].concat())),
                );
                samples[state as usize].push(word);
            }
        }
        samples
    }

    /// A state for each reachable class, numbered breadth first, and the new number of each old state.
    /// States of one class must agree on acceptance and on the classes of their targets.
    pub fn quotient(&self, classes: &[u32]) -> (Self, Vec<u32>) {
        let (mut numbers, mut members, mut next) =
            (vec![u32::MAX; self.size()], vec![self.start], Vec::new());
        numbers[classes[self.start as usize] as usize] = 0;
        let mut place = 0;
        while let Some(&member) = members.get(place) {
            for &to in self.row(member) {
                let number = &mut numbers[classes[to as usize] as usize];
                if *number == u32::MAX {
                    *number = members.len() as u32;
                    members.push(to);
                }
                next.push(*number);
            }
            place += 1;
        }
        let accepting = members.iter().map(|&member| self.is_accepting(member)).collect();
        let merged = Self { alphabet: self.alphabet.clone(), start: 0, next, accepting };
        (merged, classes.iter().map(|&class| numbers[class as usize]).collect())
    }

    /// The same automaton with its states in this order.
    #[must_use]
    pub fn reordered(&self, order: &[u32]) -> Self {
        let mut numbers = vec![0; self.size()];
        order.iter().zip(0..).for_each(|(&state, number)| numbers[state as usize] = number);
        Self {
            alphabet: self.alphabet.clone(),
            start: numbers[self.start as usize],
            next: order
                .iter()
                .flat_map(|&state| self.row(state))
                .map(|&to| numbers[to as usize])
                .collect(),
            accepting: order.iter().map(|&state| self.is_accepting(state)).collect(),
        }
    }

    /// The states that reject and are never left.
    pub fn traps(&self) -> Vec<bool> {
        self.ids()
            .map(|state| !self.is_accepting(state) && self.row(state).iter().all(|&to| to == state))
            .collect()
    }

    pub fn to_nfa(&self, mut name: impl FnMut(u32) -> String) -> Nfa {
        let state = |id| State {
            name: name(id),
            start: id == self.start,
            accepting: self.is_accepting(id),
            ..State::default()
        };
        Nfa {
            alphabet: self.alphabet.clone(),
            states: self.ids().map(state).collect(),
            moves: self
                .ids()
                .map(|state| (0..).zip(self.row(state).iter().copied()).collect())
                .collect(),
        }
    }

    /// The reachable pairs of states, breadth first. Both must have the same alphabet.
    pub fn product(
        &self,
        other: &Self,
        accepts: fn(bool, bool) -> bool,
        size_limit: SizeLimit,
    ) -> Result<(Self, Vec<(u32, u32)>), LimitExceeded> {
        let mut pairs = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter([(
            self.start,
            other.start,
        )]);
        let (mut next, mut accepting) = (Vec::new(), Vec::new());
        while let Some(&(first, second)) = pairs.get_index(accepting.len()) {
            accepting.push(accepts(self.is_accepting(first), other.is_accepting(second)));
            next.extend(
                self.row(first)
                    .iter()
                    .zip(other.row(second))
                    .map(|(&a, &b)| pairs.insert_full((a, b)).0 as u32),
            );
            size_limit.allow(pairs.len(), "states")?;
            size_limit.times(16).allow(next.len(), "moves")?;
        }
        Ok((
            Self { alphabet: self.alphabet.clone(), start: 0, next, accepting },
            pairs.into_iter().collect(),
        ))
    }
}
