//! A grammar and a word with numbers for their items, which are quicker to compare and to hash.

use super::{Grammar, Item, Set};
use crate::Symbol;

/// The number of the start variable.
pub(super) const START: u32 = 0;

pub(super) struct Numbered {
    /// An item's number is its index here.
    pub items: Set<Item>,
    /// The rules are in the grammar's order.
    pub rules: Vec<NumberedRule>,
    pub word: Vec<u32>,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct NumberedRule {
    pub left: Vec<u32>,
    pub right: Vec<u32>,
}

impl Numbered {
    /// Numbers the items. A symbol of the word that no rule has gets a number too.
    pub fn new(grammar: &Grammar, word: &[Symbol]) -> Self {
        let mut items = Set::from_iter([grammar.start_item()]);
        let mut number = |item: &Item| match items.get_index_of(item) {
            Some(index) => index as u32,
            None => items.insert_full(item.clone()).0 as u32,
        };
        let mut rules = Vec::new();
        for rule in &grammar.productions {
            let left = rule.left.iter().map(&mut number).collect();
            let right = rule.right.iter().map(&mut number).collect();
            rules.push(NumberedRule { left, right });
        }
        let word = word.iter().map(|symbol| number(&Item::Terminal(symbol.clone()))).collect();
        Self { items, rules, word }
    }
}
