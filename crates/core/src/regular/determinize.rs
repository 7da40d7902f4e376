//! The subset construction, which makes a DFA of an NFA.
//!
//! **Idea.** A state of the DFA is the set of all the states that the NFA can be in after some
//! word. Only the sets that a word reaches are made, breadth first, so they are numbered in the
//! order of their first words. A search for a word can therefore stop at the first set that suits.
//!
//! **Source.** Rabin and Scott, *Finite Automata and Their Decision Problems*, 1959.
//!
//! **Cost.** An NFA of n states can have 2ⁿ reachable sets. Each takes one pass over the moves of
//! its members, and for each letter an ε-closure, a sort and a look-up in a hash table.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::dfa::Dfa;
use super::ids::{Letter, states_in};
use super::nfa::Nfa;
use crate::budgets::regular::{SUBSET_ENTRIES_PER_CELL, SUBSET_ENTRIES_PER_STATE};
use crate::{LimitExceeded, SizeLimit, StateId, Word};

/// A sorted set of the NFA's states, by their bare numbers. A slice of integers is hashed and
/// compared as one block of bytes, where a slice of ids is taken one by one.
type Members = [u32];

/// The result of the subset construction.
pub struct Subsets {
    pub dfa: Dfa,
    sets: IndexSet<Box<Members>, FxBuildHasher>,
}

/// A deterministic automaton without its unreachable states, and with a trap for missing moves.
pub struct Completion {
    pub dfa: Dfa,
    /// The id that each state had, or `None` for the added trap, which comes last.
    pub originals: Vec<Option<StateId>>,
}

impl Subsets {
    /// Returns the sorted states of the NFA that a state of the DFA stands for.
    pub fn members(&self, state: StateId) -> Vec<StateId> {
        self.sets[state.index()].iter().copied().map(StateId).collect()
    }
}

impl Nfa {
    /// Makes a complete DFA for the same language.
    pub fn determinize(&self, size_limit: SizeLimit) -> Result<Dfa, LimitExceeded> {
        Ok(self.subsets(size_limit)?.dfa)
    }

    /// Works like [`Self::determinize`], and keeps the set that each state stands for.
    pub fn subsets(&self, size_limit: SizeLimit) -> Result<Subsets, LimitExceeded> {
        let mut construction = Construction::new(self, &|_| false);
        construction.run(size_limit)?;
        Ok(construction.finish())
    }

    /// Completes an automaton that is deterministic already. Its states keep their order.
    pub fn complete(&self, size_limit: SizeLimit) -> Result<Completion, LimitExceeded> {
        let Subsets { dfa, sets } = self.subsets(size_limit)?;
        // Each set is one state, except the empty set, which is the trap.
        let original = |state: StateId| sets[state.index()].first().copied().map(StateId);
        let mut order: Vec<_> = dfa.state_ids().collect();
        order.sort_by_key(|&state| original(state).unwrap_or(self.next_id()));
        let originals = order.iter().map(|&state| original(state)).collect();
        Ok(Completion { dfa: dfa.reordered(&order), originals })
    }
}

/// Returns the first word, by length and then by the alphabet, on which the verdicts of the two
/// automata pass `test`. Only as many sets are made as it takes to find it.
pub fn witness(
    first: &Nfa,
    second: &Nfa,
    test: fn(bool, bool) -> bool,
    size_limit: SizeLimit,
) -> Result<Option<Word>, LimitExceeded> {
    let both = first.union(second);
    let first_of_second = first.next_id();
    let is_goal = |set: &Members| {
        let boundary = set.partition_point(|&member| member < first_of_second.0);
        let (of_first, of_second) = set.split_at(boundary);
        test(any_accepts(&both, of_first), any_accepts(&both, of_second))
    };
    let mut construction = Construction::new(&both, &is_goal);
    construction.run(size_limit)?;
    let Some(goal) = construction.goal else { return Ok(None) };
    let letters = construction.finish().dfa.word_to(goal);
    Ok(letters.map(|letters| both.spell(letters)))
}

fn any_accepts(nfa: &Nfa, set: &Members) -> bool {
    set.iter().any(|&member| nfa[StateId(member)].accepting)
}

/// A subset construction under way.
struct Construction<'a> {
    nfa: &'a Nfa,
    sets: IndexSet<Box<Members>, FxBuildHasher>,
    /// The members of all the sets together.
    member_count: usize,
    /// The rows of the sets that have been explored.
    table: Vec<StateId>,
    explored: usize,
    is_goal: &'a dyn Fn(&Members) -> bool,
    /// The first set that passed `is_goal`.
    goal: Option<StateId>,
}

impl<'a> Construction<'a> {
    fn new(nfa: &'a Nfa, is_goal: &'a dyn Fn(&Members) -> bool) -> Self {
        let initial: Box<Members> = nfa.initial_set().iter().map(|state| state.0).collect();
        let goal = is_goal(&initial).then_some(StateId(0));
        let sets = IndexSet::from_iter([initial]);
        Self { nfa, sets, member_count: 0, table: Vec::new(), explored: 0, is_goal, goal }
    }

    /// Fills the rows in order, until all are filled or one leads to a goal.
    fn run(&mut self, size_limit: SizeLimit) -> Result<(), LimitExceeded> {
        let nfa = self.nfa;
        let mut closure = Closure::new(nfa);
        let mut targets_by_letter = vec![Vec::new(); nfa.alphabet.len()];
        while self.explored < self.sets.len() && self.goal.is_none() {
            // One pass sorts the targets by letter. An ε-move has no list, and is passed over.
            for &member in &self.sets[self.explored] {
                for step in &nfa.moves[StateId(member)] {
                    if let Some(targets) = targets_by_letter.get_mut(step.letter.index()) {
                        targets.push(step.to);
                    }
                }
            }
            for targets in &mut targets_by_letter {
                let state = self.state_of(closure.close(targets));
                self.table.push(state);
            }
            self.explored += 1;

            size_limit.allow(self.sets.len(), "states")?;
            let entries = self.member_count + SUBSET_ENTRIES_PER_CELL * self.table.len();
            let entry_limit = size_limit.times(SUBSET_ENTRIES_PER_STATE);
            entry_limit.allow(entries, "entries in its sets and table")?;
        }
        Ok(())
    }

    /// Returns the state that stands for `set`, which is added if it is new.
    #[inline(always)]
    fn state_of(&mut self, set: &Members) -> StateId {
        if let Some(index) = self.sets.get_index_of(set) {
            return StateId::from_index(index);
        }
        let (index, _) = self.sets.insert_full(set.into());
        let state = StateId::from_index(index);
        self.member_count += set.len();
        if self.goal.is_none() && (self.is_goal)(set) {
            self.goal = Some(state);
        }
        state
    }

    /// Returns the DFA. A state that was not explored only loops.
    fn finish(self) -> Subsets {
        let Self { nfa, sets, mut table, explored, .. } = self;
        for state in states_in(StateId::from_index(explored)..StateId::from_index(sets.len())) {
            table.extend(std::iter::repeat_n(state, nfa.alphabet.len()));
        }
        let accepting = sets.iter().map(|set| any_accepts(nfa, set)).collect();
        let dfa = Dfa { alphabet: nfa.alphabet.clone(), start: StateId(0), table, accepting };
        Subsets { dfa, sets }
    }
}

/// Makes one ε-closure after another without allocating, since there is one for each cell.
struct Closure<'a> {
    nfa: &'a Nfa,
    has_epsilon_moves: bool,
    members: Vec<u32>,
    /// A state is a member if it bears the current stamp, so a new stamp empties the set at once.
    stamps: Vec<usize>,
    stamp: usize,
}

impl<'a> Closure<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            has_epsilon_moves: nfa.has_epsilon_moves(),
            members: Vec::new(),
            stamps: vec![0; nfa.states.len()],
            stamp: 0,
        }
    }

    /// Returns the ε-closure of the states in `pending`, and leaves that list empty.
    #[inline(always)]
    fn close(&mut self, pending: &mut Vec<StateId>) -> &Members {
        self.stamp += 1;
        self.members.clear();
        // Taken from the front, the states stay nearly in order, which makes the sort quick.
        let mut next = 0;
        while let Some(&state) = pending.get(next) {
            next += 1;
            let stamp = &mut self.stamps[state];
            if *stamp == self.stamp {
                continue;
            }
            *stamp = self.stamp;
            self.members.push(state.0);
            if self.has_epsilon_moves {
                pending.extend(self.nfa.targets(state, Letter::EPSILON));
            }
        }
        pending.clear();
        self.members.sort_unstable();
        &self.members
    }
}
