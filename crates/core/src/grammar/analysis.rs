//! What the variables of a context-free grammar can derive: ε, any word at all, and which terminals first and next.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Map};
use crate::Symbol;

/// A terminal, or `None` for the end of the input.
pub type Lookahead = Option<Symbol>;

/// Variables in the order in which they are found, each with the round and the rule that show it.
pub type Finding = Map<Symbol, (usize, usize)>;

#[derive(Clone, Debug, Default)]
pub struct Sets {
    pub nullable: Finding,
    pub first: FxHashMap<Symbol, BTreeSet<Lookahead>>,
    pub follow: FxHashMap<Symbol, BTreeSet<Lookahead>>,
}

/// What a rule adds to a FIRST or a FOLLOW set.
pub struct Growth {
    pub is_follow: bool,
    pub rule: usize,
    /// For FOLLOW, where the variable stands in the right side.
    pub place: usize,
    pub new: Vec<Lookahead>,
}

impl Grammar {
    /// The variables with a rule of nothing but such variables and, if they are allowed, terminals. It takes linear time.
    fn grounded(&self, allows_terminals: bool) -> Finding {
        let (mut users, mut missing, mut queue) =
            (FxHashMap::<&Symbol, Vec<usize>>::default(), Vec::new(), VecDeque::new());
        for (place, rule) in self.productions.iter().enumerate() {
            rule.right
                .iter()
                .filter_map(Item::variable)
                .for_each(|variable| users.entry(variable).or_default().push(place));
            missing.push(
                rule.right.iter().filter(|item| item.is_variable() || !allows_terminals).count(),
            );
            queue.extend((missing[place] == 0).then_some((1, place)));
        }
        let mut found = Finding::default();
        while let Some((round, rule)) = queue.pop_front() {
            let variable = self.productions[rule].head();
            if !found.contains_key(variable) {
                found.insert(variable.clone(), (round, rule));
                for &user in users.get(variable).into_iter().flatten() {
                    missing[user] -= 1;
                    queue.extend((missing[user] == 0).then_some((round + 1, user)));
                }
            }
        }
        found
    }

    pub fn nullable(&self) -> Finding {
        self.grounded(false)
    }

    pub fn productive(&self) -> Finding {
        self.grounded(true)
    }

    /// The start is found in round 0, by no rule.
    pub fn reachable(&self) -> Finding {
        let (rules, mut found, mut place) = (
            self.rules_by_variable(),
            Finding::from_iter([(self.start.clone(), (0, usize::MAX))]),
            0,
        );
        while let Some((own, round)) =
            found.get_index(place).map(|(variable, &(round, _))| (rules.get(variable), round))
        {
            for &rule in own.into_iter().flatten() {
                for variable in self.productions[rule].right.iter().filter_map(Item::variable) {
                    found.entry(variable.clone()).or_insert((round + 1, rule));
                }
            }
            place += 1;
        }
        found
    }

    pub fn rules_by_variable(&self) -> Map<&Symbol, Vec<usize>> {
        let mut rules = Map::<_, Vec<_>>::default();
        self.productions
            .iter()
            .enumerate()
            .for_each(|(place, rule)| rules.entry(rule.head()).or_default().push(place));
        rules
    }

    /// FIRST and FOLLOW.
    pub fn sets(&self, observe: &mut dyn FnMut(Growth, &Sets)) -> Sets {
        let empty = FxHashMap::from_iter(
            self.variables().into_iter().map(|variable| (variable, BTreeSet::new())),
        );
        let mut sets = Sets { nullable: self.nullable(), first: empty.clone(), follow: empty };
        sets.follow.entry(self.start.clone()).or_default().insert(None);
        // What no derivation from the start uses has no say in what follows anything.
        let reachable = self.reachable();
        for is_follow in [false, true] {
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for (number, rule) in self.productions.iter().enumerate() {
                    for place in if is_follow { 0..rule.right.len() } else { 0..1 } {
                        let (variable, found) = match rule.right.get(place).and_then(Item::variable)
                        {
                            _ if !is_follow => (rule.head(), sets.first_of(&rule.right)),
                            Some(variable) if reachable.contains_key(rule.head()) => {
                                (variable, sets.next_after(&rule.right[place + 1..], rule.head()))
                            }
                            _ => continue,
                        };
                        let set = if is_follow { &mut sets.follow } else { &mut sets.first }
                            .entry(variable.clone())
                            .or_default();
                        let new =
                            Vec::from_iter(found.into_iter().filter(|own| set.insert(own.clone())));
                        if !new.is_empty() {
                            has_grown = true;
                            observe(Growth { is_follow, rule: number, place, new }, &sets);
                        }
                    }
                }
            }
        }
        sets
    }
}

impl Sets {
    pub fn is_nullable(&self, items: &[Item]) -> bool {
        items.iter().all(|item| {
            item.variable().is_some_and(|variable| self.nullable.contains_key(variable))
        })
    }

    pub fn first_of(&self, items: &[Item]) -> BTreeSet<Lookahead> {
        let mut first = BTreeSet::new();
        for one in items.chunks(1) {
            match &one[0] {
                Item::Terminal(symbol) => _ = first.insert(Some(symbol.clone())),
                Item::Variable(variable) => first.extend(self.first[variable].iter().cloned()),
            }
            if !self.is_nullable(one) {
                break;
            }
        }
        first
    }

    /// What the input can start with when these items are to come, at the end of a rule of `variable`.
    pub fn next_after(&self, items: &[Item], variable: &Symbol) -> BTreeSet<Lookahead> {
        let mut next = self.first_of(items);
        next.extend(self.follow[variable].iter().filter(|_| self.is_nullable(items)).cloned());
        next
    }
}
