//! A division of a DFA's states into classes, and the DFA that has a state for each class.

use super::dfa::Dfa;
use crate::StateId;

/// A division of a DFA's states into classes, which are numbered from 0 without gaps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    /// The class of each state.
    pub(super) classes: Vec<u32>,
}

/// A DFA in which each class of another's states has become one state.
pub struct Quotient {
    pub dfa: Dfa,
    /// The new state of each old one, or [`UNREACHED`].
    merged_into: Vec<StateId>,
}

/// Stands for the state of a class that no word has reached. An `Option` would double the table.
const UNREACHED: StateId = StateId(u32::MAX);

impl Partition {
    #[inline(always)]
    pub fn class_of(&self, state: StateId) -> usize {
        self.classes[state] as usize
    }

    pub fn separates(&self, first: StateId, second: StateId) -> bool {
        self.classes[first] != self.classes[second]
    }

    /// Returns the members of each class, in order.
    pub fn groups(&self) -> Vec<Vec<StateId>> {
        let count = self.classes.iter().max().map_or(0, |&last| last as usize + 1);
        let mut groups = vec![Vec::new(); count];
        for state in (0..self.classes.len()).map(StateId::from_index) {
            groups[self.class_of(state)].push(state);
        }
        groups
    }
}

impl Quotient {
    /// Returns for each new state the old states that it stands for, in order.
    pub fn members(&self) -> Vec<Vec<StateId>> {
        let mut members = vec![Vec::new(); self.dfa.size()];
        for (index, &merged) in self.merged_into.iter().enumerate() {
            if merged != UNREACHED {
                members[merged].push(StateId::from_index(index));
            }
        }
        members
    }
}

impl Dfa {
    /// Makes a state for each reachable class. The states of one class must agree on acceptance
    /// and on the classes of their targets.
    ///
    /// The new states are numbered breadth first, so the result does not depend on how the old
    /// states or the classes were numbered.
    pub fn quotient(&self, partition: &Partition) -> Quotient {
        let mut state_of_class = vec![UNREACHED; self.size()];
        state_of_class[partition.class_of(self.start)] = StateId(0);
        // One member of each class that has been reached.
        let mut representatives = vec![self.start];
        let mut table = Vec::new();
        let mut explored = 0;
        while let Some(&representative) = representatives.get(explored) {
            for &to in self.row(representative) {
                let merged = &mut state_of_class[partition.class_of(to)];
                if *merged == UNREACHED {
                    *merged = StateId::from_index(representatives.len());
                    representatives.push(to);
                }
                table.push(*merged);
            }
            explored += 1;
        }
        let accepting = representatives.iter().map(|&state| self.is_accepting(state)).collect();
        let merged_into = partition.classes.iter().map(|&class| state_of_class[class as usize]);
        Quotient {
            dfa: Self { alphabet: self.alphabet.clone(), start: StateId(0), table, accepting },
            merged_into: merged_into.collect(),
        }
    }
}
