//! The rules of a grammar with a dot at each of their places, numbered so that moving a dot over
//! an item adds one.

use crate::grammar::numbered::{Numbered, START};
use crate::grammar::{Discoveries, Item, Set};

/// What stands after a dot at the end of its rule.
pub(super) const END: u32 = u32::MAX;

/// The dotted rule that parsing begins with: an added variable derives the start variable.
pub(super) const INITIAL: u32 = 0;

#[derive(Clone, Copy)]
pub(super) struct DottedRule {
    /// The rule's index in the grammar.
    pub rule: u32,
    /// The variable on its left side.
    pub head: u32,
    /// The item after the dot, or [`END`].
    pub next: u32,
}

pub(super) struct DottedRules {
    pub all: Vec<DottedRule>,
    /// For each item, its rules with the dot at the front.
    pub predictions: Vec<Vec<u32>>,
    pub is_variable: Vec<bool>,
    /// The added variable, which completes just where the input so far is in the language.
    pub added_start: u32,
}

impl DottedRules {
    /// Leaves out repeated rules, which would make words look ambiguous, and rules that derive no
    /// word, so that every entry of the chart leads to one.
    pub fn new(grammar: &Numbered, productive: &Discoveries) -> Self {
        let items = &grammar.items;
        let mut rules = Self {
            all: Vec::new(),
            predictions: vec![Vec::new(); items.len()],
            is_variable: items.iter().map(Item::is_variable).collect(),
            added_start: items.len() as u32,
        };
        // The added rule is in no tree, so its index is never read.
        rules.add(u32::MAX, rules.added_start, &[START]);

        let is_productive = |&item: &u32| {
            items[item as usize].variable().is_none_or(|name| productive.contains_key(name))
        };
        let mut seen = Set::default();
        for (number, rule) in grammar.rules.iter().enumerate() {
            if rule.right.iter().all(is_productive) && seen.insert(rule) {
                let head = rule.left[0];
                rules.predictions[head as usize].push(rules.all.len() as u32);
                rules.add(number as u32, head, &rule.right);
            }
        }
        rules
    }

    fn add(&mut self, rule: u32, head: u32, right: &[u32]) {
        for &next in right {
            self.all.push(DottedRule { rule, head, next });
        }
        self.all.push(DottedRule { rule, head, next: END });
    }
}
