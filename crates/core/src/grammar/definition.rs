//! A grammar as data: a start variable and a list of rules.

use super::{Map, Set};
use crate::Symbol;

/// A symbol of a rule or of a sentential form.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Item {
    Variable(Symbol),
    Terminal(Symbol),
}

/// A rule of a grammar. Its left side is never empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    pub left: Vec<Item>,
    pub right: Vec<Item>,
}

/// A grammar of any type. A rule is known by its index in `productions`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub start: Symbol,
    pub productions: Vec<Production>,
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
        match self {
            Self::Variable(symbol) => Some(symbol),
            Self::Terminal(_) => None,
        }
    }

    pub fn terminal(&self) -> Option<&Symbol> {
        match self {
            Self::Variable(_) => None,
            Self::Terminal(symbol) => Some(symbol),
        }
    }
}

impl Production {
    /// Makes a context-free rule.
    pub fn new(variable: &Symbol, right: Vec<Item>) -> Self {
        Self { left: vec![Item::Variable(variable.clone())], right }
    }

    /// Returns the left side of a context-free rule.
    pub fn head(&self) -> &Symbol {
        self.left[0].symbol()
    }

    pub fn is_context_free(&self) -> bool {
        matches!(self.left[..], [Item::Variable(_)])
    }

    /// Returns whether the right side is a single variable.
    pub fn is_unit(&self) -> bool {
        matches!(self.right[..], [Item::Variable(_)])
    }

    /// Returns the variables of the right side in their order, with any repeats.
    pub fn right_variables(&self) -> impl Iterator<Item = &Symbol> {
        self.right.iter().filter_map(Item::variable)
    }
}

impl Grammar {
    /// Returns the terminals in the order of the alphabet.
    pub fn terminals(&self) -> Vec<Symbol> {
        let items = self.productions.iter().flat_map(|rule| rule.left.iter().chain(&rule.right));
        let mut terminals: Vec<_> = items.filter_map(Item::terminal).cloned().collect();
        terminals.sort();
        terminals.dedup();
        terminals
    }

    /// Returns the start, then the other variables as they first appear on left sides, and then
    /// those that are only on right sides.
    pub fn variables(&self) -> Vec<Symbol> {
        let mut variables = Set::from_iter([&self.start]);
        for rule in &self.productions {
            variables.extend(rule.left.iter().filter_map(Item::variable));
        }
        for rule in &self.productions {
            variables.extend(rule.right_variables());
        }
        variables.into_iter().cloned().collect()
    }

    /// Returns the sentential form that every derivation starts with.
    pub fn start_item(&self) -> Item {
        Item::Variable(self.start.clone())
    }

    pub fn is_context_free(&self) -> bool {
        self.productions.iter().all(Production::is_context_free)
    }

    pub fn has_start_on_right_side(&self) -> bool {
        let start = self.start_item();
        self.productions.iter().any(|rule| rule.right.contains(&start))
    }

    /// Returns the rules of each variable of a context-free grammar that has any.
    pub fn rules_by_variable(&self) -> Map<&Symbol, Vec<usize>> {
        let mut rules = Map::<_, Vec<_>>::default();
        for (number, rule) in self.productions.iter().enumerate() {
            rules.entry(rule.head()).or_default().push(number);
        }
        rules
    }

    /// Returns the grammar with each rule only where it is first written.
    #[must_use]
    pub fn without_repeats(&self) -> Self {
        let productions = Set::from_iter(&self.productions).into_iter().cloned().collect();
        Self { start: self.start.clone(), productions }
    }
}
