//! The constructions that rewire an NFA.
//!
//! The states of the operands keep their order, the second's after the first's, and new states
//! come last.

use super::ids::Letter;
use super::nfa::{Move, Nfa, Transition, letters_by_symbol};
use crate::budgets::regular::CLOSURE_MEMBERS_PER_MOVE;
use crate::{LimitExceeded, SizeLimit, Symbol, Word};

impl Nfa {
    /// Removes the ε-moves. With E for the ε-closure, the new moves are δ'(q, a) = E(δ(E(q), a)),
    /// and q accepts if E(q) holds an accepting state.
    pub fn without_epsilon(&self, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut result = Self::without_moves(self.alphabet.clone(), self.states.clone());
        let mut move_count = 0;
        for state in self.state_ids() {
            let closure = self.epsilon_closure(&[state]);
            for letter in self.letters() {
                for to in self.next_set(&closure, letter) {
                    result.add_move(state, letter, to);
                }
            }
            result[state].accepting = self.accepts_in(&closure);
            move_count += result.moves[state].len() + closure.len() / CLOSURE_MEMBERS_PER_MOVE;
            size_limit.allow(move_count, "moves")?;
        }
        Ok(result)
    }

    /// Puts both side by side, which accepts their union. Names that collide get primes.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let [mut both, other] = self.aligned(other);
        let mut names = self.fresh_names();
        let shift = self.states.len();
        for (mut state, moves) in other.states.into_iter().zip(other.moves) {
            state.name = names.like(&state.name);
            both.states.push(state);
            let shifted = |step: Move| Move { letter: step.letter, to: step.to.shifted(shift) };
            both.moves.push(moves.into_iter().map(shifted).collect());
        }
        both
    }

    /// Accepts a word of this language followed by a word of the other.
    #[must_use]
    pub fn concatenation(&self, other: &Self) -> Self {
        let mut both = self.union(other);
        let shift = self.states.len();
        let second_starts: Vec<_> =
            other.starts().into_iter().map(|start| start.shifted(shift)).collect();
        for from in self.accepting() {
            both[from].accepting = false;
            for &to in &second_starts {
                both.add_move(from, Letter::EPSILON, to);
            }
        }
        for start in second_starts {
            both[start].start = false;
        }
        both.tidy()
    }

    /// Adds a state that is the only start, with an ε-move to each old start.
    #[must_use]
    pub fn with_new_start(mut self) -> Self {
        let old_starts = self.starts();
        let start = self.add_state(self.fresh_names().like("s"));
        self[start].start = true;
        for old_start in old_starts {
            self[old_start].start = false;
            self.add_move(start, Letter::EPSILON, old_start);
        }
        self
    }

    /// Accepts any number of words of the language in a row.
    #[must_use]
    pub fn star(&self) -> Self {
        let mut star = self.clone().with_new_start();
        star[self.next_id()].accepting = true;
        let old_starts = self.starts();
        for from in self.accepting() {
            for &to in &old_starts {
                star.add_move(from, Letter::EPSILON, to);
            }
        }
        star.tidy()
    }

    /// Accepts each word backwards. It starts in every state that accepted.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut reversed = Self::without_moves(self.alphabet.clone(), self.states.clone());
        for Transition { from, letter, to } in self.transitions() {
            reversed.add_move(to, letter, from);
        }
        for state in &mut reversed.states {
            std::mem::swap(&mut state.start, &mut state.accepting);
        }
        reversed.tidy()
    }

    /// Replaces each move by a path for each word that its letter stands for in `images`. The new
    /// states are made in the order of [`Self::transitions`].
    #[must_use]
    pub fn substituted(&self, images: &[Vec<Word>]) -> Self {
        let mut alphabet: Vec<Symbol> = images.iter().flatten().flatten().cloned().collect();
        alphabet.sort();
        alphabet.dedup();
        let letter_of = letters_by_symbol(&alphabet);

        let mut result = Self::without_moves(alphabet.clone(), self.states.clone());
        let mut names = self.fresh_names();
        for Transition { from, letter, to } in self.transitions() {
            if letter == Letter::EPSILON {
                result.add_move(from, letter, to);
                continue;
            }
            for word in &images[letter] {
                let letters: Vec<_> = word.iter().map(|symbol| letter_of[symbol]).collect();
                result.add_path(from, &letters, to, &mut || names.numbered("m"));
            }
        }
        result.tidy()
    }
}
