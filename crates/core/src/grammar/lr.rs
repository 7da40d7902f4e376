//! The LR(0) automaton of a grammar, and its SLR(1) table. There can be exponentially many states.

use super::{Grammar, Item, Lookahead, Map, Production, Set, Sets};
use crate::{LimitExceeded, Names, SizeLimit, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(usize),
    Reduce(usize),
    Accept,
}

pub struct LrTable {
    /// Rule 0 is the new start's, and the grammar's own follow.
    pub rules: Vec<Production>,
    /// Each state's items, as a rule and the place of its dot. Those of the kernel come first.
    pub states: Vec<Vec<(usize, usize)>>,
    pub moves: Vec<Map<Item, usize>>,
    /// More than one action in a cell is a conflict.
    pub actions: Vec<Map<Lookahead, Vec<Action>>>,
}

impl LrTable {
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        size_limit: SizeLimit,
    ) -> Result<Self, LimitExceeded> {
        let start: Symbol = Names::besides(grammar.variables().iter().map(Symbol::as_str))
            .like(grammar.start.as_str())
            .as_str()
            .into();
        let rules = [
            vec![Production::new(&start, vec![Item::Variable(grammar.start.clone())])],
            grammar.productions.clone(),
        ]
        .concat();
        let (by_variable, mut kernels) =
            (grammar.rules_by_variable(), Set::from_iter([vec![(0, 0)]]));
        let (mut table, mut size) =
            (Self { rules, states: Vec::new(), moves: Vec::new(), actions: Vec::new() }, 0);
        while let Some(kernel) = kernels.get_index(table.states.len()) {
            let (mut items, mut place) = (Set::from_iter(kernel.iter().copied()), 0);
            let (mut advanced, mut actions) =
                (Map::<Item, Vec<_>>::default(), Map::<Lookahead, Vec<Action>>::default());
            while let Some(&(rule, dot)) = items.get_index(place) {
                place += 1;
                match table.rules[rule].right.get(dot) {
                    Some(next) => {
                        advanced.entry(next.clone()).or_default().push((rule, dot + 1));
                        items.extend(
                            next.variable()
                                .and_then(|own| by_variable.get(own))
                                .into_iter()
                                .flatten()
                                .map(|&own| (own + 1, 0)),
                        );
                    }
                    None if rule == 0 => actions.entry(None).or_default().push(Action::Accept),
                    None => sets.follow[table.rules[rule].head()].iter().for_each(|next| {
                        actions.entry(next.clone()).or_default().push(Action::Reduce(rule))
                    }),
                }
            }
            let moves = Map::from_iter(advanced.into_iter().map(|(item, mut kernel)| {
                kernel.sort_unstable();
                (item, kernels.insert_full(kernel).0)
            }));
            for (item, &target) in moves.iter().filter(|own| !own.0.is_variable()) {
                actions
                    .entry(Some(item.symbol().clone()))
                    .or_default()
                    .insert(0, Action::Shift(target));
            }
            size += items.len();
            size_limit.allow(size, "items")?;
            table.states.push(items.into_iter().collect());
            table.moves.push(moves);
            table.actions.push(actions);
        }
        Ok(table)
    }
}
