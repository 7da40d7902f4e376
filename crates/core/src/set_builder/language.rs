//! The pattern and the condition that describe a language.

use super::value::Value;
use crate::{Symbol, Word};

/// The words that fit the pattern, for some values of its variables that meet the condition.
#[derive(Clone, Debug, PartialEq)]
pub struct SetBuilder {
    /// The pattern, whose factors are concatenated.
    pub factors: Vec<Factor>,
    pub condition: Value,
    /// The symbols that word variables are made of.
    pub letters: Vec<Symbol>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Factor {
    pub base: Base,
    /// How often the base is repeated. Without an exponent it may be any number of times.
    pub exponent: Option<Value>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Base {
    Symbols(Word),
    /// A word variable, which is the same word wherever it stands.
    Variable {
        name: char,
        is_reversed: bool,
    },
}

impl SetBuilder {
    /// Returns the symbols that its words may have, in sorted order.
    pub fn alphabet(&self) -> Vec<Symbol> {
        let mut alphabet = Vec::new();
        for factor in &self.factors {
            match &factor.base {
                Base::Symbols(symbols) => alphabet.extend_from_slice(symbols),
                Base::Variable { .. } => alphabet.extend_from_slice(&self.letters),
            }
        }
        alphabet.sort();
        alphabet.dedup();
        alphabet
    }
}
