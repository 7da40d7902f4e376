//! A regular expression as it was written. It is kept in postfix order, so nothing recurses on it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::{Read, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// This matches no word: it is the empty set.
    Nothing,
    Read(Read),
    /// This matches any one symbol of the alphabet.
    Any,
    Union,
    Concatenation,
    Star,
    Plus,
    Optional,
    Power(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    /// The operations must form exactly one expression.
    pub postfix: Vec<Operation>,
    pub declared_alphabet: Vec<Symbol>,
}

impl Operation {
    /// Returns how many operands it takes.
    pub fn operands(&self) -> usize {
        match self {
            Self::Nothing | Self::Read(_) | Self::Any => 0,
            Self::Star | Self::Plus | Self::Optional | Self::Power(_) => 1,
            Self::Union | Self::Concatenation => 2,
        }
    }
}

impl Expression {
    /// Returns the declared symbols, and then the others as they first appear.
    pub fn alphabet(&self) -> Vec<Symbol> {
        let mut symbols: IndexSet<_, FxBuildHasher> =
            self.declared_alphabet.iter().cloned().collect();
        for operation in &self.postfix {
            if let Operation::Read(read) = operation {
                symbols.extend(read.symbols());
            }
        }
        symbols.into_iter().collect()
    }

    /// Returns for each operation where the last operation of each of its operands is.
    pub fn operand_indices(&self) -> Vec<Vec<usize>> {
        let mut operands = Vec::new();
        let mut stack = Vec::new();
        for (index, operation) in self.postfix.iter().enumerate() {
            operands.push(stack.split_off(stack.len() - operation.operands()));
            stack.push(index);
        }
        operands
    }

    /// Returns the part of the expression whose last operation is at `last`.
    #[must_use]
    pub fn subexpression(&self, last: usize) -> Self {
        let mut first = last;
        let mut missing_operands = self.postfix[last].operands();
        while missing_operands > 0 {
            first -= 1;
            missing_operands = missing_operands - 1 + self.postfix[first].operands();
        }
        Self { postfix: self.postfix[first..=last].to_vec(), declared_alphabet: Vec::new() }
    }
}
