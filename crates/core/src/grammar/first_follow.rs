//! FIRST and FOLLOW: the terminals that a variable's words start with, and that can come after it.
//!
//! Both are found as the textbook does, by going through the rules until a pass adds nothing.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Discoveries, Grammar, Item, Production};
use crate::Symbol;

/// A terminal, or `None` for the end of the input.
pub type Lookahead = Option<Symbol>;

/// The sets of every variable. FIRST leaves ε out, since `nullable` tells of that.
#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: Discoveries,
    pub first: FxHashMap<Symbol, BTreeSet<Lookahead>>,
    pub follow: FxHashMap<Symbol, BTreeSet<Lookahead>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SetKind {
    First,
    Follow,
}

/// What a rule adds to one set of one variable.
pub struct Growth<'a> {
    pub kind: SetKind,
    pub variable: &'a Symbol,
    pub rule: &'a Production,
    /// For FIRST this is the rule's right side, and for FOLLOW its part after the variable.
    pub source: &'a [Item],
    pub added: Vec<Lookahead>,
}

impl Grammar {
    /// Returns FIRST and FOLLOW of a context-free grammar.
    pub fn sets(&self) -> Sets {
        self.sets_observed(&mut |_, _| {})
    }

    /// Works like [`Self::sets`], and tells `observe` of each growth, with the sets after it.
    pub fn sets_observed(&self, observe: &mut dyn FnMut(&Growth, &Sets)) -> Sets {
        let mut sets = Sets::initial(self);
        while sets.grow_first(self, observe) {}
        // What no derivation from the start uses has no say in what follows anything.
        let reachable = self.reachable();
        while sets.grow_follow(self, &reachable, observe) {}
        sets
    }
}

impl Sets {
    /// Makes the sets as they are before the first pass: empty, but for the end after the start.
    pub fn initial(grammar: &Grammar) -> Self {
        let variables = grammar.variables().into_iter();
        let first: FxHashMap<_, _> = variables.map(|name| (name, BTreeSet::new())).collect();
        let mut follow = first.clone();
        follow.insert(grammar.start.clone(), BTreeSet::from([None]));
        Self { nullable: grammar.nullable(), first, follow }
    }

    /// Returns whether the items together derive ε.
    pub fn is_nullable(&self, items: &[Item]) -> bool {
        items.iter().all(|item| self.can_vanish(item))
    }

    fn can_vanish(&self, item: &Item) -> bool {
        item.variable().is_some_and(|variable| self.nullable.contains_key(variable))
    }

    /// Returns the terminals that the items can start with.
    pub fn first_of(&self, items: &[Item]) -> BTreeSet<Lookahead> {
        let mut first = BTreeSet::new();
        for item in items {
            match item {
                Item::Terminal(symbol) => first.extend([Some(symbol.clone())]),
                Item::Variable(variable) => first.extend(self.first[variable].iter().cloned()),
            }
            if !self.can_vanish(item) {
                break;
            }
        }
        first
    }

    /// Returns what can be next in the input when `rest` is still to come of a rule of `head`.
    pub fn lookaheads(&self, rest: &[Item], head: &Symbol) -> BTreeSet<Lookahead> {
        let mut lookaheads = self.first_of(rest);
        if self.is_nullable(rest) {
            lookaheads.extend(self.follow[head].iter().cloned());
        }
        lookaheads
    }

    /// Makes one pass for FIRST, and returns whether it added anything.
    fn grow_first(&mut self, grammar: &Grammar, observe: &mut dyn FnMut(&Growth, &Self)) -> bool {
        let mut has_grown = false;
        for rule in &grammar.productions {
            let variable = rule.head();
            let source = &rule.right;
            let found = self.first_of(source);
            let added = add_new(self.first.entry(variable.clone()).or_default(), found);
            if !added.is_empty() {
                has_grown = true;
                observe(&Growth { kind: SetKind::First, variable, rule, source, added }, self);
            }
        }
        has_grown
    }

    /// Makes one pass for FOLLOW, and returns whether it added anything.
    fn grow_follow(
        &mut self,
        grammar: &Grammar,
        reachable: &Discoveries,
        observe: &mut dyn FnMut(&Growth, &Self),
    ) -> bool {
        let mut has_grown = false;
        for rule in grammar.productions.iter().filter(|rule| reachable.contains_key(rule.head())) {
            for (place, item) in rule.right.iter().enumerate() {
                let Item::Variable(variable) = item else { continue };
                let source = &rule.right[place + 1..];
                let found = self.lookaheads(source, rule.head());
                let added = add_new(self.follow.entry(variable.clone()).or_default(), found);
                if !added.is_empty() {
                    has_grown = true;
                    observe(&Growth { kind: SetKind::Follow, variable, rule, source, added }, self);
                }
            }
        }
        has_grown
    }
}

/// Adds `found` to `set`, and returns the members that are new.
fn add_new(set: &mut BTreeSet<Lookahead>, found: BTreeSet<Lookahead>) -> Vec<Lookahead> {
    let added: Vec<_> = found.into_iter().filter(|next| !set.contains(next)).collect();
    set.extend(added.iter().cloned());
    added
}
