//! Whether a regular language is empty or finite, with a path as the evidence.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::dfa::Dfa;
use super::ids::Letter;
use super::nfa::{Move, Nfa, Transition};
use crate::{StateId, Symbol, Word};

/// Moves in a row, each from the state that the one before leads to.
pub type Path = Vec<Transition>;

/// The proof that a language is infinite.
pub struct Lasso {
    /// The state that the three paths share.
    pub knot: StateId,
    /// This path leads from a start state to the knot.
    pub stem: Path,
    /// This path leads from the knot back to it, and reads something.
    pub cycle: Path,
    /// This path leads from the knot to an accepting state.
    pub tail: Path,
}

/// A run of a deterministic automaton that comes to some state twice.
pub struct Repeat {
    /// The state after each prefix of the word, as far as the word can be read.
    pub states: Vec<StateId>,
    /// The length of the prefix that first leads to the repeated state.
    pub first_visit: usize,
    /// The length of the shortest prefix that leads to a state for the second time.
    pub second_visit: usize,
}

impl Nfa {
    /// Returns the word that `path` reads.
    pub fn word_along(&self, path: &[Transition]) -> Word {
        self.spell(path.iter().map(|transition| transition.letter))
    }

    /// Returns a path from one of `sources` to acceptance that reads as few letters as any.
    pub fn shortest_accepting_path(&self, sources: &[StateId]) -> Option<Path> {
        let (path, _) = self.shortest_path(sources, &|state| self[state].accepting)?;
        Some(path)
    }

    /// Returns the proof that the language is infinite, or `None` if it is finite.
    pub fn lasso(&self) -> Option<Lasso> {
        let is_useful = self.useful();
        let components = self.components();
        // A move lies on a cycle just if it stays within its component.
        let move_on_cycle = |state: StateId| {
            self.moves[state].iter().copied().find(|step| {
                step.letter != Letter::EPSILON && components[step.to] == components[state]
            })
        };
        let is_knot = |state: StateId| is_useful[state] && move_on_cycle(state).is_some();
        let (stem, knot) = self.shortest_path(&self.starts(), &is_knot)?;

        let Move { letter, to } = move_on_cycle(knot)?;
        let (mut cycle, _) = self.shortest_path(&[to], &|state| state == knot)?;
        cycle.insert(0, Transition { from: knot, letter, to });
        let tail = self.shortest_accepting_path(&[knot])?;
        Some(Lasso { knot, stem, cycle, tail })
    }

    /// Runs a deterministic automaton on `word`, and finds the first state that comes twice.
    pub fn first_repeat(&self, word: &[Symbol]) -> Option<Repeat> {
        let states: Vec<_> = self.sets_along(word).map_while(|set| set.first().copied()).collect();
        let mut first_visits = vec![None; self.states.len()];
        for (length, &state) in states.iter().enumerate() {
            if let Some(first_visit) = first_visits[state] {
                return Some(Repeat { states, first_visit, second_visit: length });
            }
            first_visits[state] = Some(length);
        }
        None
    }

    /// Returns a path to a goal that reads as few letters as any, and the goal where it ends.
    ///
    /// The search is breadth first, except that an ε-move costs nothing and so jumps the queue.
    fn shortest_path(
        &self,
        sources: &[StateId],
        is_goal: &dyn Fn(StateId) -> bool,
    ) -> Option<(Path, StateId)> {
        let mut is_settled = vec![false; self.states.len()];
        let mut entered_by = vec![None; self.states.len()];
        let mut queue: VecDeque<_> = sources.iter().map(|&source| (source, None)).collect();
        while let Some((state, entry)) = queue.pop_front() {
            if is_settled[state] {
                continue;
            }
            is_settled[state] = true;
            entered_by[state] = entry;
            if is_goal(state) {
                return Some((path_to(state, &entered_by), state));
            }
            for &Move { letter, to } in &self.moves[state] {
                let entry = Some(Transition { from: state, letter, to });
                if letter == Letter::EPSILON {
                    queue.push_front((to, entry));
                } else {
                    queue.push_back((to, entry));
                }
            }
        }
        None
    }
}

/// Follows the moves that the states were entered by, from `end` back to a source.
fn path_to(end: StateId, entered_by: &[Option<Transition>]) -> Path {
    let mut path = Vec::new();
    let mut state = end;
    while let Some(transition) = entered_by[state] {
        path.push(transition);
        state = transition.from;
    }
    path.reverse();
    path
}

impl Dfa {
    /// Returns how many words are accepted, if that is finite and fits.
    pub fn count_words(&self) -> Option<u64> {
        let nfa = self.to_nfa(|_| String::new());
        if nfa.lasso().is_some() {
            return None;
        }
        // The useful states form no cycle, so each can be counted after all its targets.
        let is_useful = nfa.useful();
        let components = nfa.components();
        let mut order: Vec<_> = self.state_ids().filter(|&state| is_useful[state]).collect();
        order.sort_by_key(|&state| Reverse(components[state]));

        let mut counts = vec![0_u64; self.size()];
        for state in order {
            let mut count = u64::from(self.is_accepting(state));
            for &to in self.row(state) {
                count = count.checked_add(counts[to])?;
            }
            counts[state] = count;
        }
        Some(counts[self.start])
    }
}
