//! Grammars of types 0 to 3: whether and how they generate a word, and what can be made of them.

mod analysis;
mod classes;
mod cyk;
mod earley;
mod greibach;
mod linear;
mod ll;
mod lr;
mod operations;
mod pushdown;
mod rewriter;
mod search;
mod simplify;
mod tree;
mod triples;
mod words;

pub use analysis::{Finding, Growth, Lookahead, Sets};
pub use classes::Form;
pub use cyk::{Cyk, Entry};
pub use earley::Parse;
pub use linear::Side;
pub use ll::LlTable;
pub use lr::{Action, LrTable};
pub use rewriter::{Cause, Change, Rewriter};
use rustc_hash::FxBuildHasher;
pub use search::Rewriting;
pub use tree::{Node, ParseTree};
pub use words::Words;

use crate::{Budget, Symbol, Verdict};

type Set<T> = indexmap::IndexSet<T, FxBuildHasher>;
type Map<K, V> = indexmap::IndexMap<K, V, FxBuildHasher>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Item {
    Variable(Symbol),
    Terminal(Symbol),
}

/// The left side is never empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    pub left: Vec<Item>,
    pub right: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub start: Symbol,
    pub productions: Vec<Production>,
}

/// A grammar and a word with their items numbered. The start variable is 0.
struct Numbered {
    items: Set<Item>,
    rules: Vec<(Vec<u32>, Vec<u32>)>,
    word: Vec<u32>,
}

impl Item {
    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Variable(_))
    }

    pub fn symbol(&self) -> &Symbol {
        let (Self::Variable(symbol) | Self::Terminal(symbol)) = self;
        symbol
    }

    pub fn variable(&self) -> Option<&Symbol> {
        self.is_variable().then(|| self.symbol())
    }
}

impl Production {
    pub fn new(variable: &Symbol, right: Vec<Item>) -> Self {
        Self { left: vec![Item::Variable(variable.clone())], right }
    }

    /// The left side of a context-free rule.
    pub fn head(&self) -> &Symbol {
        self.left[0].symbol()
    }

    pub fn is_unit(&self) -> bool {
        matches!(self.right[..], [Item::Variable(_)])
    }
}

impl Grammar {
    pub fn terminals(&self) -> Vec<Symbol> {
        let items = self.productions.iter().flat_map(|rule| rule.left.iter().chain(&rule.right));
        let mut terminals =
            Vec::from_iter(items.filter(|item| !item.is_variable()).map(Item::symbol).cloned());
        terminals.sort();
        terminals.dedup();
        terminals
    }

    /// The start, then the others as they first appear on left sides and on right sides.
    pub fn variables(&self) -> Vec<Symbol> {
        let sides = self
            .productions
            .iter()
            .map(|rule| &rule.left)
            .chain(self.productions.iter().map(|rule| &rule.right));
        Set::from_iter([&self.start].into_iter().chain(sides.flatten().filter_map(Item::variable)))
            .into_iter()
            .cloned()
            .collect()
    }

    pub fn is_context_free(&self) -> bool {
        self.productions.iter().all(|rule| matches!(rule.left[..], [Item::Variable(_)]))
    }

    /// A rule that is written twice counts once.
    #[must_use]
    pub fn without_repeats(&self) -> Self {
        Self {
            start: self.start.clone(),
            productions: Set::from_iter(&self.productions).into_iter().cloned().collect(),
        }
    }

    /// A context-free grammar is always decided. Any other is searched within the budget.
    pub fn decide(&self, word: &[Symbol], budget: Budget) -> Verdict {
        match self.is_context_free() {
            true if self.recognises(word) => Verdict::Accept,
            true => Verdict::Reject,
            false => self.search(word, budget).0,
        }
    }

    fn numbered(&self, word: &[Symbol]) -> Numbered {
        let mut items = Set::from_iter([Item::Variable(self.start.clone())]);
        let mut number = |item: &Item| {
            items.get_index_of(item).unwrap_or_else(|| items.insert_full(item.clone()).0) as u32
        };
        let mut side = |side: &[Item]| Vec::from_iter(side.iter().map(&mut number));
        let rules =
            self.productions.iter().map(|rule| (side(&rule.left), side(&rule.right))).collect();
        let word = word.iter().map(|symbol| number(&Item::Terminal(symbol.clone()))).collect();
        Numbered { items, rules, word }
    }
}
