//! A context-free grammar being changed into another for the same language, with a record of why if someone watches.

use super::{Grammar, Item, Map, Production, Set};
use crate::{LimitExceeded, Names, SizeLimit, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    NewStart,
    /// A rule with so many nullable variables that leaving them out in every way would be too much.
    ManyNullable,
    /// The variable's rules get their variants without nullable variables.
    Nullable(Symbol),
    /// The variable gets the rules of those that its unit rules lead to.
    Units(Symbol, Vec<Symbol>),
    Unproductive,
    Unreachable,
    /// The variable now stands for this terminal inside longer rules.
    Terminal(Symbol, Symbol),
    Long,
    /// The second is replaced by its alternatives in the rules of the first.
    Substitution(Symbol, Symbol),
    /// With the new variable for what repeats.
    LeftRecursion(Symbol, Symbol),
    /// With the new variable for what follows the common beginning.
    CommonPrefix(Vec<Item>, Symbol),
    /// The variable is built up from its left corner.
    LeftCorner(Symbol),
}

#[derive(Clone, Debug)]
pub struct Change {
    pub cause: Cause,
    pub removed: Vec<Production>,
    pub added: Vec<Production>,
}

#[derive(Clone)]
pub struct Rewriter<'a> {
    pub(super) start: Symbol,
    pub(super) rules: Map<Symbol, Set<Vec<Item>>>,
    pub(super) names: Names,
    pub(super) size_limit: SizeLimit<'a>,
    /// The symbols of all right sides, and one more for each.
    pub(super) size: usize,
    /// What has changed since it was last taken. `None` if nobody watches.
    pub log: Option<Vec<Change>>,
}

impl<'a> Rewriter<'a> {
    pub fn new(grammar: &Grammar, size_limit: SizeLimit<'a>) -> Self {
        let (variables, terminals) = (grammar.variables(), grammar.terminals());
        let names = Names::besides(variables.iter().chain(&terminals).map(Symbol::as_str));
        let mut rules =
            Map::from_iter(variables.into_iter().map(|variable| (variable, Set::default())));
        grammar
            .productions
            .iter()
            .for_each(|rule| _ = rules[rule.head()].insert(rule.right.clone()));
        let size = rules.values().flatten().map(|right| right.len() + 1).sum();
        Self { start: grammar.start.clone(), rules, names, size_limit, size, log: None }
    }

    pub fn grammar(&self) -> Grammar {
        let order = [&self.start]
            .into_iter()
            .chain(self.rules.keys().filter(|variable| **variable != self.start));
        Grammar {
            start: self.start.clone(),
            productions: order.flat_map(|variable| self.rules_of(variable)).collect(),
        }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub(super) fn variables(&self) -> Vec<Symbol> {
        self.rules.keys().cloned().collect()
    }

    pub(super) fn rights(&self, variable: &Symbol) -> impl Iterator<Item = &Vec<Item>> {
        self.rules.get(variable).into_iter().flatten()
    }

    pub(super) fn rules_of(&self, variable: &Symbol) -> Vec<Production> {
        self.rights(variable).map(|right| Production::new(variable, right.clone())).collect()
    }

    /// Whether there is room for so many more symbols.
    pub(super) fn reserve(&self, more: usize) -> Result<(), LimitExceeded> {
        self.size_limit.allow(self.size.saturating_add(more), "symbols in its rules")
    }

    /// A rule that is both removed and added stays where it is.
    pub(super) fn change(
        &mut self,
        cause: Cause,
        removed: Vec<Production>,
        added: Vec<Production>,
    ) -> Result<(), LimitExceeded> {
        let kept = Set::from_iter(&added);
        let removed = Vec::from_iter(removed.iter().filter(|rule| !kept.contains(rule)).cloned());
        let doomed = Set::from_iter(removed.iter().map(|rule| (rule.head(), &rule.right)));
        for head in Set::from_iter(doomed.iter().map(|own| own.0)) {
            self.rules[head].retain(|right| !doomed.contains(&(head, right)));
        }
        self.size -= doomed.iter().map(|own| own.1.len() + 1).sum::<usize>();
        let added = Vec::from_iter(added.into_iter().filter(|rule| {
            self.rules.entry(rule.head().clone()).or_default().insert(rule.right.clone())
        }));
        self.size += added.iter().map(|rule| rule.right.len() + 1).sum::<usize>();
        if let Some(log) = self.log.as_mut().filter(|_| added.len() + removed.len() > 0) {
            log.push(Change { cause, removed, added });
        }
        self.reserve(0)
    }

    /// Gives the variable these right sides in place of its own.
    pub(super) fn replace(
        &mut self,
        cause: Cause,
        variable: &Symbol,
        rights: Vec<Vec<Item>>,
        more: Vec<Production>,
    ) -> Result<(), LimitExceeded> {
        let added =
            rights.into_iter().map(|right| Production::new(variable, right)).chain(more).collect();
        self.change(cause, self.rules_of(variable), added)
    }

    pub(super) fn named_like(&mut self, name: &str) -> Symbol {
        self.names.like(name).as_str().into()
    }

    pub(super) fn numbered(&mut self, stem: &str) -> Symbol {
        self.names.numbered(stem).as_str().into()
    }
}
