//! The triple construction: a variable [p,A,q] derives what is read from state p until A is off the stack, in state q.
//!
//! Only triples that derive a word and that the start leads to are made, so nothing needs pruning afterwards.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Map, Production};
use crate::{LimitExceeded, Names, SizeLimit, Symbol, Word};

/// A terminal on the stack stands for itself, and gets no variable.
pub(super) struct Move {
    pub from: u32,
    pub top: Item,
    pub read: Word,
    pub to: u32,
    pub push: Vec<Item>,
}

pub(super) struct Triples<'a> {
    pub moves: Vec<Move>,
    /// Of the states.
    pub names: &'a [String],
    pub start: u32,
    pub bottom: Item,
}

impl Triples<'_> {
    /// Whether guessing a state after each of so many symbols would give too many rules.
    pub fn is_too_long(symbols: usize, states: usize) -> bool {
        symbols > 2 && states.checked_pow(symbols as u32).is_none_or(|guesses| guesses > 100)
    }

    /// For a state and a top symbol, the states in which that symbol can be gone.
    fn endings(
        &self,
        size_limit: SizeLimit,
    ) -> Result<FxHashMap<(u32, &Item), BTreeSet<u32>>, LimitExceeded> {
        let (mut endings, mut has_grown, mut work) =
            (FxHashMap::<_, BTreeSet<u32>>::default(), true, 0);
        while std::mem::take(&mut has_grown) {
            for Move { from, top, to, push, .. } in self.moves.iter().rev() {
                let mut states = BTreeSet::from([*to]);
                for item in push {
                    states = states
                        .iter()
                        .filter_map(|&state| endings.get(&(state, item)))
                        .flatten()
                        .inspect(|_| work += 1)
                        .copied()
                        .collect();
                }
                let known = endings.entry((*from, top)).or_default();
                states.into_iter().for_each(|state| has_grown |= known.insert(state));
                work += 1;
                size_limit.times(200).allow(work, "steps")?;
            }
        }
        Ok(endings)
    }

    /// The grammar, and for each of its rules the move that gave it. The start's own rules have none.
    pub fn grammar(
        &self,
        may_end_in: &dyn Fn(u32) -> bool,
        size_limit: SizeLimit,
    ) -> Result<(Grammar, Vec<Option<usize>>), LimitExceeded> {
        let endings = self.endings(size_limit)?;
        let ends = |state: u32, item| endings.get(&(state, item)).into_iter().flatten().copied();
        let mut by_top = FxHashMap::<_, Vec<usize>>::default();
        self.moves
            .iter()
            .enumerate()
            .for_each(|(place, own)| by_top.entry((own.from, &own.top)).or_default().push(place));
        let (mut names, mut variables) =
            (Names::besides(["S"]), Map::<(u32, &Item, u32), Symbol>::default());
        let mut item_for =
            |variables: &mut Map<_, Symbol>, key @ (from, top, to): (u32, _, u32)| match top {
                &Item::Terminal(_) => Item::clone(top),
                Item::Variable(name) => {
                    let fresh = || {
                        names
                            .like(&format!(
                                "[{},{name},{}]",
                                self.names[from as usize], self.names[to as usize]
                            ))
                            .as_str()
                            .into()
                    };
                    Item::Variable(variables.entry(key).or_insert_with(fresh).clone())
                }
            };
        let (start, mut productions, mut origins, mut place) =
            (Symbol::from("S"), Vec::new(), Vec::new(), 0);
        for end in ends(self.start, &self.bottom).filter(|&end| may_end_in(end)) {
            productions.push(Production::new(
                &start,
                vec![item_for(&mut variables, (self.start, &self.bottom, end))],
            ));
            origins.push(None);
        }
        while let Some((&(from, top, end), head)) =
            variables.get_index(place).map(|(key, head)| (key, head.clone()))
        {
            place += 1;
            for &origin in by_top.get(&(from, top)).into_iter().flatten() {
                let Move { read, to, push, .. } = &self.moves[origin];
                let mut paths = vec![vec![*to]];
                for item in push {
                    paths = paths
                        .iter()
                        .flat_map(|path| {
                            ends(path[path.len() - 1], item)
                                .map(move |next| [&path[..], &[next]].concat())
                        })
                        .collect();
                    size_limit.allow(paths.len(), "rules")?;
                }
                for path in paths.iter().filter(|path| path.last() == Some(&end)) {
                    let parts = push
                        .iter()
                        .zip(path.windows(2))
                        .map(|(item, ends)| item_for(&mut variables, (ends[0], item, ends[1])));
                    productions.push(Production::new(
                        &head,
                        read.iter().cloned().map(Item::Terminal).chain(parts).collect(),
                    ));
                    origins.push(Some(origin));
                }
                size_limit.allow(productions.len(), "rules")?;
            }
        }
        Ok((Grammar { start, productions }, origins))
    }
}
