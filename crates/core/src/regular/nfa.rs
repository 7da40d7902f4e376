//! A finite automaton in the form that constructions want: every move reads one numbered letter,
//! or nothing.

use std::ops::{Index, IndexMut};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::ids::{Letter, states_in};
use crate::{Names, State, StateId, Symbol, Word};

/// A nondeterministic finite automaton with ε-moves and any number of start states.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    pub alphabet: Vec<Symbol>,
    pub states: Vec<State>,
    /// The moves of each state. They are sorted and without repeats after [`Self::tidy`].
    pub moves: Vec<Vec<Move>>,
}

/// A move, as the state that it leaves holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Move {
    pub letter: Letter,
    pub to: StateId,
}

/// A move with both its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: StateId,
    pub letter: Letter,
    pub to: StateId,
}

impl Nfa {
    /// Makes an automaton that has no moves yet.
    pub fn without_moves(alphabet: Vec<Symbol>, states: Vec<State>) -> Self {
        Self { alphabet, moves: vec![Vec::new(); states.len()], states }
    }

    pub fn add_state(&mut self, name: String) -> StateId {
        let state = self.next_id();
        self.states.push(State { name, ..State::default() });
        self.moves.push(Vec::new());
        state
    }

    pub fn add_move(&mut self, from: StateId, letter: Letter, to: StateId) {
        self.moves[from].push(Move { letter, to });
    }

    /// Adds a path that reads `letters`, through new states that are named by `new_name`.
    pub(super) fn add_path(
        &mut self,
        from: StateId,
        letters: &[Letter],
        to: StateId,
        new_name: &mut dyn FnMut() -> String,
    ) {
        let (&last, leading) = letters.split_last().unwrap_or((&Letter::EPSILON, &[]));
        let mut state = from;
        for &letter in leading {
            let next = self.add_state(new_name());
            self.add_move(state, letter, next);
            state = next;
        }
        self.add_move(state, last, to);
    }

    /// Sorts the moves and drops repeats, which [`Self::targets`] relies on.
    #[must_use]
    pub fn tidy(mut self) -> Self {
        for moves in &mut self.moves {
            moves.sort_unstable();
            moves.dedup();
        }
        self
    }

    /// Returns the id that a new state would get.
    pub fn next_id(&self) -> StateId {
        StateId::from_index(self.states.len())
    }

    pub fn state_ids(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        states_in(StateId(0)..self.next_id())
    }

    pub fn letters(&self) -> impl Iterator<Item = Letter> + Clone + use<> {
        Letter::first(self.alphabet.len())
    }

    /// Returns a supply of names that no state has.
    pub fn fresh_names(&self) -> Names {
        Names::besides(self.states.iter().map(|state| state.name.as_str()))
    }

    pub fn starts(&self) -> Vec<StateId> {
        self.state_ids().filter(|&state| self[state].start).collect()
    }

    pub fn accepting(&self) -> Vec<StateId> {
        self.state_ids().filter(|&state| self[state].accepting).collect()
    }

    /// Returns whether any state of `set` accepts.
    pub fn accepts_in(&self, set: &[StateId]) -> bool {
        set.iter().any(|&state| self[state].accepting)
    }

    /// Returns every move, by the state that it leaves.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> {
        self.state_ids().flat_map(|from| {
            self.moves[from].iter().map(move |&Move { letter, to }| Transition { from, letter, to })
        })
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.moves.iter().flatten().any(|step| step.letter == Letter::EPSILON)
    }

    /// Returns whether there is one start and never a choice. Moves may be missing.
    pub fn is_deterministic(&self) -> bool {
        let has_choice =
            |moves: &Vec<Move>| moves.windows(2).any(|pair| pair[0].letter == pair[1].letter);
        self.starts().len() == 1 && !self.has_epsilon_moves() && !self.moves.iter().any(has_choice)
    }

    /// Returns the states that one move on `letter` leads to from `state`.
    pub fn targets(&self, state: StateId, letter: Letter) -> impl Iterator<Item = StateId> {
        let moves = &self.moves[state];
        let first = moves.partition_point(|step| step.letter.0 < letter.0);
        moves[first..].iter().take_while(move |step| step.letter == letter).map(|step| step.to)
    }

    /// Returns the sorted states that one move on `letter` leads to from `set`.
    pub fn step(&self, set: &[StateId], letter: Letter) -> Vec<StateId> {
        let mut targets: Vec<_> =
            set.iter().flat_map(|&state| self.targets(state, letter)).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// Returns `set` and all the states that ε-moves lead to from it, sorted.
    pub fn epsilon_closure(&self, set: &[StateId]) -> Vec<StateId> {
        let mut seen = FxHashSet::default();
        let mut pending = set.to_vec();
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                pending.extend(self.targets(state, Letter::EPSILON));
            }
        }
        let mut closure = Vec::from_iter(seen);
        closure.sort_unstable();
        closure
    }

    /// Returns the states that the automaton can be in before it reads anything.
    pub fn initial_set(&self) -> Vec<StateId> {
        self.epsilon_closure(&self.starts())
    }

    /// Returns the states that the automaton can be in once it has read `letter` in `set`.
    pub fn next_set(&self, set: &[StateId], letter: Letter) -> Vec<StateId> {
        self.epsilon_closure(&self.step(set, letter))
    }

    /// Returns the set of states after each prefix of `word`, from the empty one.
    pub fn sets_along(&self, word: &[Symbol]) -> impl Iterator<Item = Vec<StateId>> {
        let mut symbols = word.iter();
        std::iter::successors(Some(self.initial_set()), move |set| {
            match self.letter(symbols.next()?) {
                Some(letter) => Some(self.next_set(set, letter)),
                None => Some(Vec::new()),
            }
        })
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.sets_along(word).last().is_some_and(|set| self.accepts_in(&set))
    }

    /// Returns the letter of `symbol`, if the alphabet has it.
    pub fn letter(&self, symbol: &Symbol) -> Option<Letter> {
        self.alphabet.iter().position(|known| known == symbol).map(Letter::from_index)
    }

    /// Returns the symbol of `letter`, or `None` for ε.
    pub fn symbol(&self, letter: Letter) -> Option<&Symbol> {
        self.alphabet.get(letter.index())
    }

    /// Returns the word that `letters` spell, in which each ε is nothing.
    pub fn spell(&self, letters: impl IntoIterator<Item = Letter>) -> Word {
        letters.into_iter().filter_map(|letter| self.symbol(letter).cloned()).collect()
    }

    /// Returns the same automaton over `alphabet`, which must hold all its symbols.
    #[must_use]
    pub fn over(&self, alphabet: &[Symbol]) -> Self {
        let letters = letters_by_symbol(alphabet);
        let mut wider = Self { alphabet: alphabet.to_vec(), ..self.clone() };
        for step in wider.moves.iter_mut().flatten() {
            if let Some(symbol) = self.symbol(step.letter) {
                step.letter = letters[symbol];
            }
        }
        wider.tidy()
    }

    /// Returns both automata over the union of their alphabets.
    pub fn aligned(&self, other: &Self) -> [Self; 2] {
        let symbols: IndexSet<_, FxBuildHasher> =
            self.alphabet.iter().chain(&other.alphabet).collect();
        let alphabet: Vec<_> = symbols.into_iter().cloned().collect();
        [self.over(&alphabet), other.over(&alphabet)]
    }
}

pub(super) fn letters_by_symbol(alphabet: &[Symbol]) -> FxHashMap<&Symbol, Letter> {
    alphabet.iter().zip(Letter::first(alphabet.len())).collect()
}

impl Index<StateId> for Nfa {
    type Output = State;

    #[inline(always)]
    fn index(&self, state: StateId) -> &State {
        &self.states[state]
    }
}

impl IndexMut<StateId> for Nfa {
    fn index_mut(&mut self, state: StateId) -> &mut State {
        &mut self.states[state]
    }
}
