//! Which states of an NFA a word can pass through, and the automaton without the others.

use super::nfa::{Move, Nfa};
use crate::{StateId, graphs};

impl Nfa {
    /// Returns each state's fewest moves from a start state, or `None` if it cannot be reached.
    pub fn depths(&self) -> Vec<Option<u32>> {
        distances(&self.graph(), &self.starts())
    }

    /// Returns whether each state lies on a path from a start state to an accepting one.
    pub fn useful(&self) -> Vec<bool> {
        let graph = self.graph();
        let from_start = distances(&graph, &self.starts());
        let to_acceptance = distances(&graphs::reversed(&graph), &self.accepting());
        self.state_ids()
            .map(|state| from_start[state].is_some() && to_acceptance[state].is_some())
            .collect()
    }

    /// Returns the automaton without its useless states.
    #[must_use]
    pub fn trimmed(&self) -> Self {
        self.restricted(&self.useful())
    }

    /// Returns the automaton with only the states that are kept, in their order.
    #[must_use]
    pub fn restricted(&self, is_kept: &[bool]) -> Self {
        let new_ids = Self::ids_after_restriction(is_kept);
        let mut smaller = Self { alphabet: self.alphabet.clone(), ..Self::default() };
        for state in self.state_ids().filter(|&state| is_kept[state]) {
            let renumbered =
                |step: &Move| Some(Move { letter: step.letter, to: new_ids[step.to]? });
            smaller.states.push(self[state].clone());
            smaller.moves.push(self.moves[state].iter().filter_map(renumbered).collect());
        }
        smaller
    }

    /// Returns the id that each state has in [`Self::restricted`], if it is kept.
    pub fn ids_after_restriction(is_kept: &[bool]) -> Vec<Option<StateId>> {
        let mut new_ids = Vec::with_capacity(is_kept.len());
        let mut count = 0;
        for &is_kept in is_kept {
            if is_kept {
                new_ids.push(Some(StateId(count)));
                count += 1;
            } else {
                new_ids.push(None);
            }
        }
        new_ids
    }

    /// Returns each state's strongly connected component. No move leads to a lower one.
    pub(super) fn components(&self) -> Vec<u32> {
        graphs::components(&self.graph())
    }

    fn graph(&self) -> Vec<Vec<u32>> {
        self.moves.iter().map(|moves| moves.iter().map(|step| step.to.0).collect()).collect()
    }
}

fn distances(graph: &[Vec<u32>], sources: &[StateId]) -> Vec<Option<u32>> {
    graphs::distances(graph, sources.iter().map(|source| source.0))
}
