//! Questions about regular languages, each answered with a word.

use std::collections::VecDeque;

use super::{Dfa, EPSILON, Letter, Nfa};
use crate::{LimitExceeded, SizeLimit, Word};

/// Moves in a row, each from a state on a letter to a state.
pub type Path = Vec<(u32, Letter, u32)>;

/// The proof that a language is infinite: a way to a cycle that reads something, the cycle, and a way on to acceptance.
pub struct Lasso(pub [Path; 3]);

/// The first word, by length and then by the alphabet, on which the verdicts of the two pass `test`.
/// Only as many subsets are made as it takes to find it.
pub fn witness(
    first: &Nfa,
    second: &Nfa,
    test: fn(bool, bool) -> bool,
    size_limit: SizeLimit,
) -> Result<Option<Word>, LimitExceeded> {
    let both = first.beside(second);
    let is_goal = |set: &[u32]| {
        let (own, others) =
            set.split_at(set.partition_point(|&state| (state as usize) < first.states.len()));
        test(both.accepts_in(own), both.accepts_in(others))
    };
    let (subsets, goal) = both.subsets_until(size_limit, &is_goal)?;
    Ok(goal.and_then(|goal| subsets.dfa.word_to(goal)).map(|letters| both.spell(letters)))
}

impl Nfa {
    /// A path that reads as few letters as any, and the state where it ends.
    fn shortest_path(&self, sources: &[u32], is_goal: &dyn Fn(u32) -> bool) -> Option<(Path, u32)> {
        let mut entered = vec![None; self.states.len()];
        let mut queue = VecDeque::from_iter(sources.iter().map(|&source| (None, source)));
        while let Some((way, state)) = queue.pop_front() {
            if entered[state as usize].is_some() {
                continue;
            }
            entered[state as usize] = Some(way);
            if is_goal(state) {
                let before = |to: u32| {
                    entered[to as usize].flatten().map(|(from, letter)| (from, letter, to))
                };
                let mut path =
                    Vec::from_iter(std::iter::successors(before(state), |own| before(own.0)));
                path.reverse();
                return Some((path, state));
            }
            for &(letter, to) in &self.moves[state as usize] {
                let entry = (Some((state, letter)), to);
                if letter == EPSILON { queue.push_front(entry) } else { queue.push_back(entry) }
            }
        }
        None
    }

    pub fn shortest_accepting_path(&self, sources: &[u32]) -> Option<(Path, u32)> {
        self.shortest_path(sources, &|state| self.accepts_in(&[state]))
    }

    /// `None` if the language is finite.
    pub fn lasso(&self) -> Option<Lasso> {
        let (useful, components) = (self.useful(), self.components());
        let round = |state: u32| {
            let stays = |&&(letter, to): &&(Letter, u32)| {
                letter != EPSILON && components[to as usize] == components[state as usize]
            };
            self.moves[state as usize].iter().find(stays).filter(|_| useful[state as usize])
        };
        let (stem, knot) = self.shortest_path(&self.starts(), &|state| round(state).is_some())?;
        let &(letter, to) = round(knot)?;
        let cycle =
            [vec![(knot, letter, to)], self.shortest_path(&[to], &|state| state == knot)?.0]
                .concat();
        Some(Lasso([stem, cycle, self.shortest_accepting_path(&[knot])?.0]))
    }
}

impl Dfa {
    /// How many words it accepts, if that is finite and fits.
    pub fn count_words(&self) -> Option<u64> {
        let nfa = self.to_nfa(|_| String::new());
        let (useful, components) = (nfa.useful(), nfa.components());
        nfa.lasso().is_none().then_some(())?;
        let mut order = Vec::from_iter(self.ids().filter(|&state| useful[state as usize]));
        order.sort_by_key(|&state| std::cmp::Reverse(components[state as usize]));
        let mut counts = vec![0_u64; self.size()];
        for state in order {
            let mut onward = self.row(state).iter().map(|&to| counts[to as usize]);
            counts[state as usize] =
                onward.try_fold(self.is_accepting(state).into(), u64::checked_add)?;
        }
        Some(counts[self.start as usize])
    }
}
