//! The triple construction, which makes a grammar of moves that each pop one symbol.
//!
//! **Idea.** A variable `[p,A,q]` derives what is read from state p until A is off the stack, in
//! state q. A move that pushes k symbols gives a rule for each guess of the k states in which they
//! come off. A first pass finds the triples that derive a word. Only those are guessed, starting
//! from the start's, so nothing needs pruning afterwards.
//!
//! **Source.** Hopcroft and Ullman, *Introduction to Automata Theory, Languages, and Computation*
//! (1979), chapter 5.
//!
//! **Cost.** With n states, a move that pushes k symbols gives up to n^k rules. So callers cut long
//! pushes into pairs where [`Triples::is_too_long`] says so.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Map, Production};
use crate::budgets::grammar::TRIPLE_STEPS_PER_SIZE_UNIT;
use crate::{LimitExceeded, Names, SizeLimit, Symbol, Word};

/// A long push is left whole, as in the textbook, if it gives no more rules than this.
const MAX_GUESSES: usize = 100;

const START_NAME: &str = "S";

/// A move that pops `top`. A terminal on the stack stands for itself, and gets no variable.
pub(super) struct Move {
    pub from: u32,
    pub top: Item,
    pub read: Word,
    pub to: u32,
    /// The new top is first.
    pub push: Vec<Item>,
}

/// What the construction starts from: a machine that accepts by emptying its stack.
pub(super) struct Triples<'a> {
    pub moves: Vec<Move>,
    /// The names of the states.
    pub names: &'a [String],
    pub start: u32,
    /// The only item on the stack at the start.
    pub bottom: Item,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Triple<'a> {
    from: u32,
    top: &'a Item,
    to: u32,
}

/// For a state and the item on top, the states in which that item can be off the stack.
#[derive(Default)]
struct Exits<'a> {
    by_top: FxHashMap<(u32, &'a Item), BTreeSet<u32>>,
}

/// The triples that the grammar uses so far, each with its variable.
struct Variables<'a> {
    state_names: &'a [String],
    names: Names,
    by_triple: Map<Triple<'a>, Symbol>,
}

impl Triples<'_> {
    /// Returns whether guessing a state after each of so many symbols would give too many rules.
    pub fn is_too_long(symbols: usize, states: usize) -> bool {
        let guesses = states.checked_pow(symbols as u32);
        symbols > 2 && guesses.is_none_or(|guesses| guesses > MAX_GUESSES)
    }

    /// Returns the grammar of the words that empty the stack in a state that `may_end_in` allows.
    /// With it comes the move that gave each rule. The start's own rules have none.
    pub fn grammar(
        &self,
        may_end_in: &dyn Fn(u32) -> bool,
        size_limit: SizeLimit,
    ) -> Result<(Grammar, Vec<Option<usize>>), LimitExceeded> {
        let exits = Exits::new(&self.moves, size_limit)?;
        let mut moves_by_top = FxHashMap::<_, Vec<usize>>::default();
        for (index, Move { from, top, .. }) in self.moves.iter().enumerate() {
            moves_by_top.entry((*from, top)).or_default().push(index);
        }

        let start = Symbol::from(START_NAME);
        let mut variables = Variables::new(self.names);
        let mut productions = Vec::new();
        let mut origins = Vec::new();
        for to in exits.of(self.start, &self.bottom).filter(|&to| may_end_in(to)) {
            let whole = variables.item(Triple { from: self.start, top: &self.bottom, to });
            productions.push(Production::new(&start, vec![whole]));
            origins.push(None);
        }

        // A triple's rules bring new triples, which get their rules in turn.
        let mut finished = 0;
        while let Some((&triple, head)) = variables.by_triple.get_index(finished) {
            finished += 1;
            let head = head.clone();
            for &origin in moves_by_top.get(&(triple.from, triple.top)).into_iter().flatten() {
                let first_move = &self.moves[origin];
                for states in exits.guesses(first_move, size_limit)? {
                    if states.last() == Some(&triple.to) {
                        let right = variables.right_side(first_move, &states);
                        productions.push(Production::new(&head, right));
                        origins.push(Some(origin));
                    }
                }
                size_limit.allow(productions.len(), "rules")?;
            }
        }
        Ok((Grammar { start, productions }, origins))
    }
}

impl<'a> Exits<'a> {
    /// Goes through the moves until a pass finds nothing new.
    fn new(moves: &'a [Move], size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let step_limit = size_limit.times(TRIPLE_STEPS_PER_SIZE_UNIT);
        let mut exits = Self::default();
        let mut steps = 0;
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for Move { from, top, to, push, .. } in moves.iter().rev() {
                // These are the states in which the pushed items so far can all be gone.
                let mut states = BTreeSet::from([*to]);
                for item in push {
                    let next: Vec<_> = states.iter().flat_map(|&at| exits.of(at, item)).collect();
                    steps += next.len();
                    states = next.into_iter().collect();
                }
                let known = exits.by_top.entry((*from, top)).or_default();
                for state in states {
                    has_grown |= known.insert(state);
                }
                steps += 1;
                step_limit.allow(steps, "steps")?;
            }
        }
        Ok(exits)
    }

    fn of(&self, state: u32, top: &'a Item) -> impl Iterator<Item = u32> {
        self.by_top.get(&(state, top)).into_iter().flatten().copied()
    }

    /// Returns each way for the pushed items of a move to come off: the move's target, and then the
    /// state after each item.
    fn guesses(
        &self,
        Move { to, push, .. }: &'a Move,
        size_limit: SizeLimit,
    ) -> Result<Vec<Vec<u32>>, LimitExceeded> {
        let mut guesses = vec![vec![*to]];
        for (place, item) in push.iter().enumerate() {
            let mut longer = Vec::new();
            for states in &guesses {
                for next in self.of(states[place], item) {
                    longer.push([&states[..], &[next]].concat());
                }
            }
            guesses = longer;
            size_limit.allow(guesses.len(), "rules")?;
        }
        Ok(guesses)
    }
}

impl<'a> Variables<'a> {
    fn new(state_names: &'a [String]) -> Self {
        Self { state_names, names: Names::besides([START_NAME]), by_triple: Map::default() }
    }

    /// Returns what stands for the triple in a rule, and makes its variable if it is new.
    fn item(&mut self, triple: Triple<'a>) -> Item {
        let Item::Variable(top) = triple.top else { return triple.top.clone() };
        let variable = self.by_triple.entry(triple).or_insert_with(|| {
            let from = &self.state_names[triple.from as usize];
            let to = &self.state_names[triple.to as usize];
            self.names.like(&format!("[{from},{top},{to}]")).as_str().into()
        });
        Item::Variable(variable.clone())
    }

    /// Returns what the move reads, and then a triple for each pushed item between its two states.
    fn right_side(&mut self, Move { read, push, .. }: &'a Move, states: &[u32]) -> Vec<Item> {
        let mut right: Vec<_> = read.iter().cloned().map(Item::Terminal).collect();
        for (place, top) in push.iter().enumerate() {
            right.push(self.item(Triple { from: states[place], top, to: states[place + 1] }));
        }
        right
    }
}
