//! Minimization in rounds, as it is done by hand.
//!
//! **Idea.** After round i, two states share a class just if no word of up to i letters tells them
//! apart. They stay together in the next round if each letter takes both to one class.
//!
//! **Source.** Moore, *Gedanken-Experiments on Sequential Machines*, 1956.
//!
//! **Cost.** There are at most n rounds, so with k letters it takes O(kn²) time.

use rustc_hash::FxHashMap;

use super::dfa::Dfa;
use super::ids::Letter;
use super::partition::Partition;
use crate::StateId;

impl Dfa {
    /// Returns the partition of each round, from the one by acceptance to the first that repeats.
    /// Classes are numbered in the order of their first states.
    pub fn refinements(&self) -> Vec<Partition> {
        let mut rounds = vec![self.partition_by(&|state| vec![self.is_accepting(state).into()])];
        loop {
            let last = &rounds[rounds.len() - 1];
            let next = self.partition_by(&|state| {
                let mut signature = vec![last.class_of(state)];
                signature.extend(self.row(state).iter().map(|&to| last.class_of(to)));
                signature
            });
            let is_stable = next == *last;
            rounds.push(next);
            if is_stable {
                return rounds;
            }
        }
    }

    /// Returns the letters that take the states of `group` to more than one class of `partition`.
    pub fn splitting_letters(&self, group: &[StateId], partition: &Partition) -> Vec<Letter> {
        let splits = |letter: Letter| {
            group.windows(2).any(|pair| {
                partition.separates(self.target(pair[0], letter), self.target(pair[1], letter))
            })
        };
        self.letters().filter(|&letter| splits(letter)).collect()
    }

    /// Puts the states with equal signatures in one class.
    fn partition_by(&self, signature: &dyn Fn(StateId) -> Vec<usize>) -> Partition {
        let mut class_of_signature = FxHashMap::default();
        let mut classes = Vec::new();
        for state in self.state_ids() {
            let next_class = class_of_signature.len() as u32;
            classes.push(*class_of_signature.entry(signature(state)).or_insert(next_class));
        }
        Partition { classes }
    }
}
