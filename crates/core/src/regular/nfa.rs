//! A finite automaton in the form that constructions want: every move reads one numbered letter, or nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Kind, Label, Machine, Names, Read, Rule, State, StateId, Symbol, Word, graphs};

/// A place in the alphabet.
pub type Letter = u32;
pub const EPSILON: Letter = Letter::MAX;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nfa {
    pub alphabet: Vec<Symbol>,
    pub states: Vec<State>,
    /// By state: letters with their targets. Sorted and without repeats, after [`Self::tidy`].
    pub moves: Vec<Vec<(Letter, u32)>>,
}

/// The machine's states keep their numbers. A rule that reads several symbols becomes a chain of new states.
impl From<&Machine> for Nfa {
    fn from(machine: &Machine) -> Self {
        let (alphabet, states) = (machine.input_alphabet(), machine.states.clone());
        let letters: FxHashMap<&Symbol, Letter> = alphabet.iter().zip(0..).collect();
        let mut nfa =
            Self { alphabet: alphabet.clone(), moves: vec![Vec::new(); states.len()], states };
        let mut names = std::cell::LazyCell::new(|| {
            Names::besides(machine.states.iter().map(|state| &*state.name))
        });
        for Rule { from, to, label } in &machine.rules {
            match label.read() {
                Some(Read::Word(word)) => {
                    let mut state = from.0;
                    for symbol in &word[..word.len().saturating_sub(1)] {
                        let next = nfa.add_state(names.numbered("m"));
                        nfa.add_move(std::mem::replace(&mut state, next), letters[symbol], next);
                    }
                    nfa.add_move(
                        state,
                        word.last().map_or(EPSILON, |symbol| letters[symbol]),
                        to.0,
                    );
                }
                range => range
                    .iter()
                    .flat_map(|range| range.symbols())
                    .for_each(|symbol| nfa.add_move(from.0, letters[&symbol], to.0)),
            }
        }
        nfa.tidy()
    }
}

impl Nfa {
    pub fn add_state(&mut self, name: String) -> u32 {
        self.states.push(State { name, ..State::default() });
        self.moves.push(Vec::new());
        self.states.len() as u32 - 1
    }

    pub fn add_move(&mut self, from: u32, letter: Letter, to: u32) {
        self.moves[from as usize].push((letter, to));
    }

    #[must_use]
    pub fn tidy(mut self) -> Self {
        for moves in &mut self.moves {
            moves.sort_unstable();
            moves.dedup();
        }
        self
    }

    pub fn ids(&self) -> std::ops::Range<u32> {
        0..self.states.len() as u32
    }

    pub fn letters(&self) -> std::ops::Range<Letter> {
        0..self.alphabet.len() as Letter
    }

    pub fn names(&self) -> Names {
        Names::besides(self.states.iter().map(|state| &*state.name))
    }

    pub fn starts(&self) -> Vec<u32> {
        self.ids().filter(|&state| self.states[state as usize].start).collect()
    }

    pub fn accepting(&self) -> Vec<u32> {
        self.ids().filter(|&state| self.accepts_in(&[state])).collect()
    }

    pub fn accepts_in(&self, set: &[u32]) -> bool {
        set.iter().any(|&state| self.states[state as usize].accepting)
    }

    pub fn all_moves(&self) -> impl Iterator<Item = (u32, Letter, u32)> {
        self.moves
            .iter()
            .zip(0..)
            .flat_map(|(moves, from)| moves.iter().map(move |&(letter, to)| (from, letter, to)))
    }

    pub fn has_epsilon_moves(&self) -> bool {
        self.all_moves().any(|(_, letter, _)| letter == EPSILON)
    }

    /// It may be partial.
    pub fn is_deterministic(&self) -> bool {
        let has_choice =
            |moves: &Vec<(Letter, u32)>| moves.windows(2).any(|pair| pair[0].0 == pair[1].0);
        self.starts().len() == 1 && !self.has_epsilon_moves() && !self.moves.iter().any(has_choice)
    }

    pub fn targets(&self, state: u32, letter: Letter) -> impl Iterator<Item = u32> {
        let moves = &self.moves[state as usize];
        moves[moves.partition_point(|own| own.0 < letter)..]
            .iter()
            .take_while(move |own| own.0 == letter)
            .map(|own| own.1)
    }

    /// Where one move on the letter leads from the set, sorted.
    pub fn step(&self, set: &[u32], letter: Letter) -> Vec<u32> {
        let mut targets = Vec::from_iter(set.iter().flat_map(|&state| self.targets(state, letter)));
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// The set with all that ε-moves lead to, sorted.
    pub fn closure(&self, set: &[u32]) -> Vec<u32> {
        let (mut seen, mut pending) = (FxHashSet::default(), set.to_vec());
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                pending.extend(self.targets(state, EPSILON));
            }
        }
        let mut closure = Vec::from_iter(seen);
        closure.sort_unstable();
        closure
    }

    /// The set after each prefix of the word, from the empty one.
    pub fn sets_along(&self, word: &[Symbol]) -> impl Iterator<Item = Vec<u32>> {
        let mut symbols = word.iter();
        std::iter::successors(Some(self.closure(&self.starts())), move |set| {
            Some(
                self.letter(symbols.next()?)
                    .map(|letter| self.closure(&self.step(set, letter)))
                    .unwrap_or_default(),
            )
        })
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.sets_along(word).last().is_some_and(|set| self.accepts_in(&set))
    }

    pub fn letter(&self, symbol: &Symbol) -> Option<Letter> {
        self.alphabet.iter().position(|own| own == symbol).map(|place| place as Letter)
    }

    pub fn spell(&self, letters: impl IntoIterator<Item = Letter>) -> Word {
        letters
            .into_iter()
            .filter_map(|letter| self.alphabet.get(letter as usize).cloned())
            .collect()
    }

    fn graph(&self) -> Vec<Vec<u32>> {
        self.moves.iter().map(|moves| moves.iter().map(|own| own.1).collect()).collect()
    }

    /// Each state's fewest moves from a start state.
    pub fn depths(&self) -> Vec<Option<u32>> {
        graphs::distances(&self.graph(), self.starts())
    }

    /// Which states lie on a path from a start state to an accepting one.
    pub fn useful(&self) -> Vec<bool> {
        let heights = graphs::distances(&graphs::reversed(&self.graph()), self.accepting());
        self.depths()
            .into_iter()
            .zip(heights)
            .map(|(depth, height)| depth.and(height).is_some())
            .collect()
    }

    pub fn components(&self) -> Vec<u32> {
        graphs::components(&self.graph())
    }

    #[must_use]
    pub fn restricted(&self, kept: &[bool]) -> Self {
        let mut smaller = Self { alphabet: self.alphabet.clone(), ..Self::default() };
        let numbers = Vec::from_iter(self.states.iter().zip(kept).map(|(state, &is_kept)| {
            smaller.states.extend(is_kept.then(|| state.clone()));
            is_kept.then(|| smaller.states.len() as u32 - 1)
        }));
        let lists = self.moves.iter().zip(kept).filter(|pair| *pair.1);
        let renumbered = |&(letter, to): &(Letter, u32)| Some((letter, numbers[to as usize]?));
        smaller.moves =
            lists.map(|(moves, _)| moves.iter().filter_map(renumbered).collect()).collect();
        smaller
    }

    /// The same automaton over an alphabet that holds its own.
    #[must_use]
    pub fn over(&self, alphabet: &[Symbol]) -> Self {
        let letters: FxHashMap<&Symbol, Letter> = alphabet.iter().zip(0..).collect();
        let mut wider = Self { alphabet: alphabet.to_vec(), ..self.clone() };
        for (letter, _) in wider.moves.iter_mut().flatten().filter(|own| own.0 != EPSILON) {
            *letter = letters[&self.alphabet[*letter as usize]];
        }
        wider.tidy()
    }

    /// Both over the union of their alphabets.
    pub fn aligned(&self, other: &Self) -> [Self; 2] {
        let all = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::from_iter(
            self.alphabet.iter().chain(&other.alphabet),
        );
        let alphabet = Vec::from_iter(all.into_iter().cloned());
        [self.over(&alphabet), other.over(&alphabet)]
    }

    /// A state's moves by target, with long runs of characters as ranges.
    pub fn arrows(&self, state: u32) -> Vec<(u32, Read)> {
        const SHORTEST_RANGE: usize = 5;
        let mut moves = self.moves[state as usize].clone();
        moves.sort_unstable_by_key(|&(letter, to)| (to, letter));
        let character = |letter: Letter| {
            self.alphabet.get(letter as usize)?.as_char().filter(char::is_ascii_alphanumeric)
        };
        let follows = |a: &(Letter, u32), b: &(Letter, u32)| {
            a.1 == b.1
                && character(a.0).zip(character(b.0)).is_some_and(|(a, b)| a as u32 + 1 == b as u32)
        };
        let arrows = moves.chunk_by(follows).flat_map(|run| {
            match character(run[0].0).zip(character(run[run.len() - 1].0)) {
                Some((first, last)) if run.len() >= SHORTEST_RANGE => {
                    vec![(run[0].1, Read::Range(first, last))]
                }
                _ => {
                    run.iter().map(|&(letter, to)| (to, Read::Word(self.spell([letter])))).collect()
                }
            }
        });
        arrows.collect()
    }

    pub fn to_machine(&self, kind: Kind) -> Machine {
        let rules = self.ids().flat_map(|from| {
            let arrows = self.arrows(from).into_iter();
            arrows.map(move |(to, read)| Rule {
                from: StateId(from),
                to: StateId(to),
                label: Label::Finite(read),
            })
        });
        let mut machine =
            Machine { states: self.states.clone(), rules: rules.collect(), ..Machine::new(kind) };
        if machine.input_alphabet() != self.alphabet {
            machine.declared_alphabet.clone_from(&self.alphabet);
        }
        machine
    }
}
