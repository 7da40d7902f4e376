//! The constructions that rewire an NFA. The states of the operands keep their numbers, the second's after the first's.

use super::{EPSILON, Nfa};
use crate::{LimitExceeded, SizeLimit, Symbol, Word};

impl Nfa {
    /// δ'(q, a) = E(δ(E(q), a)), and a state accepts if its closure holds an accepting one.
    pub fn without_epsilon(&self, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let (mut plain, mut count) = (self.clone(), 0);
        for state in self.ids() {
            let closure = self.closure(&[state]);
            let targets = |letter| {
                self.closure(&self.step(&closure, letter)).into_iter().map(move |to| (letter, to))
            };
            plain.moves[state as usize] = self.letters().flat_map(targets).collect();
            plain.states[state as usize].accepting = self.accepts_in(&closure);
            count += plain.moves[state as usize].len() + closure.len() / 16;
            size_limit.allow(count, "moves")?;
        }
        Ok(plain)
    }

    /// Both side by side, which accepts their union. Names that collide get primes.
    #[must_use]
    pub fn beside(&self, other: &Self) -> Self {
        let ([mut both, other], mut names) = (self.aligned(other), self.names());
        let shift = both.states.len() as u32;
        for (mut state, moves) in other.states.into_iter().zip(other.moves) {
            state.name = names.like(&state.name);
            both.states.push(state);
            both.moves.push(moves.into_iter().map(|(letter, to)| (letter, to + shift)).collect());
        }
        both
    }

    #[must_use]
    pub fn followed_by(&self, other: &Self) -> Self {
        let (mut both, shift) = (self.beside(other), self.states.len() as u32);
        for from in self.accepting() {
            other.starts().into_iter().for_each(|to| both.add_move(from, EPSILON, to + shift));
            both.states[from as usize].accepting = false;
        }
        both.states[shift as usize..].iter_mut().for_each(|state| state.start = false);
        both.tidy()
    }

    /// With a new last state as the only start.
    #[must_use]
    pub fn with_new_start(mut self) -> Self {
        let (starts, name) = (self.starts(), self.names().like("s"));
        let start = self.add_state(name);
        starts.into_iter().for_each(|to| self.add_move(start, EPSILON, to));
        self.states.iter_mut().zip(0..).for_each(|(state, id)| state.start = id == start);
        self
    }

    #[must_use]
    pub fn starred(&self) -> Self {
        let mut star = self.clone().with_new_start();
        for from in self.accepting() {
            self.starts().into_iter().for_each(|to| star.add_move(from, EPSILON, to));
        }
        star.states[self.states.len()].accepting = true;
        star.tidy()
    }

    /// It starts in every state that accepted.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut reversed = Self { moves: vec![Vec::new(); self.states.len()], ..self.clone() };
        self.all_moves().for_each(|(from, letter, to)| reversed.add_move(to, letter, from));
        reversed
            .states
            .iter_mut()
            .for_each(|state| std::mem::swap(&mut state.start, &mut state.accepting));
        reversed.tidy()
    }

    /// Each move is replaced by a path for each word that its letter stands for.
    #[must_use]
    pub fn substituted(&self, images: &[Vec<Word>]) -> Self {
        let mut alphabet = Vec::<Symbol>::from_iter(images.iter().flatten().flatten().cloned());
        alphabet.sort();
        alphabet.dedup();
        let mut image = Self {
            alphabet,
            states: self.states.clone(),
            moves: vec![Vec::new(); self.states.len()],
        };
        let (mut names, unchanged) = (self.names(), vec![Word::new()]);
        for (from, letter, to) in self.all_moves() {
            for word in images.get(letter as usize).unwrap_or(&unchanged) {
                let mut state = from;
                for place in 0..word.len().max(1) {
                    let next = if place + 1 < word.len() {
                        image.add_state(names.numbered("m"))
                    } else {
                        to
                    };
                    let letter = word
                        .get(place)
                        .and_then(|symbol| image.alphabet.binary_search(symbol).ok());
                    image.add_move(
                        std::mem::replace(&mut state, next),
                        letter.map_or(EPSILON, |letter| letter as u32),
                        next,
                    );
                }
            }
        }
        image.tidy()
    }
}
