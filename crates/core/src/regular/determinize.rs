//! The subset construction, over the reachable sets only, breadth first. There may be 2ⁿ of them.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Dfa, EPSILON, Nfa};
use crate::{LimitExceeded, SizeLimit};

pub struct Subsets {
    pub dfa: Dfa,
    /// What each state of the DFA stands for, sorted.
    pub sets: IndexSet<Box<[u32]>, FxBuildHasher>,
}

impl Nfa {
    pub fn subsets(&self, size_limit: SizeLimit) -> Result<Subsets, LimitExceeded> {
        self.subsets_until(size_limit, &|_| false).map(|(subsets, _)| subsets)
    }

    /// Stops at the first set that passes `is_goal`. States that were not explored by then only loop.
    pub(super) fn subsets_until(
        &self,
        size_limit: SizeLimit,
        is_goal: &dyn Fn(&[u32]) -> bool,
    ) -> Result<(Subsets, Option<u32>), LimitExceeded> {
        let mut sets =
            IndexSet::<Box<[u32]>, FxBuildHasher>::from_iter([self.closure(&self.starts()).into()]);
        let mut goal = is_goal(&sets[0]).then_some(0);
        let (has_epsilon, mut buckets) =
            (self.has_epsilon_moves(), vec![Vec::new(); self.alphabet.len()]);
        // A state is in the set being made if it bears the current stamp.
        let (mut stamps, mut stamp, mut set) = (vec![0_usize; self.states.len()], 0, Vec::new());
        let (mut next, mut explored, mut members) = (Vec::new(), 0, 0);
        while explored < sets.len() && goal.is_none() {
            for &state in &sets[explored] {
                for &(letter, to) in &self.moves[state as usize] {
                    if let Some(bucket) = buckets.get_mut(letter as usize) {
                        bucket.push(to);
                    }
                }
            }
            for pending in &mut buckets {
                stamp += 1;
                set.clear();
                let mut place = 0;
                while let Some(&state) = pending.get(place) {
                    place += 1;
                    if std::mem::replace(&mut stamps[state as usize], stamp) != stamp {
                        set.push(state);
                        if has_epsilon {
                            pending.extend(self.targets(state, EPSILON));
                        }
                    }
                }
                pending.clear();
                set.sort_unstable();
                next.push(sets.get_index_of(&set[..]).unwrap_or_else(|| {
                    members += set.len();
                    goal = goal.or(is_goal(&set).then_some(sets.len() as u32));
                    sets.insert_full(set[..].into()).0
                }) as u32);
            }
            explored += 1;
            size_limit.allow(sets.len(), "states")?;
            size_limit
                .times(64)
                .allow(members + 4 * next.len(), "entries in its sets and table")?;
        }
        next.extend(
            (explored..sets.len())
                .flat_map(|state| std::iter::repeat_n(state as u32, self.alphabet.len())),
        );
        let accepting = sets.iter().map(|set| self.accepts_in(set)).collect();
        Ok((
            Subsets {
                dfa: Dfa { alphabet: self.alphabet.clone(), start: 0, next, accepting },
                sets,
            },
            goal,
        ))
    }
}
