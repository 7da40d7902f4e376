//! A regular expression as it was written. It is kept in postfix order, so nothing recurses on it.

use crate::{Read, Symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation {
    /// The empty set.
    Nothing,
    Read(Read),
    /// Any symbol of the alphabet.
    Any,
    Union,
    Concatenation,
    Star,
    Plus,
    Optional,
    Power(usize),
}

/// The operations must form exactly one expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression {
    pub postfix: Vec<Operation>,
    pub declared_alphabet: Vec<Symbol>,
}

impl Operation {
    pub fn operands(&self) -> usize {
        match self {
            Self::Nothing | Self::Read(_) | Self::Any => 0,
            Self::Star | Self::Plus | Self::Optional | Self::Power(_) => 1,
            Self::Union | Self::Concatenation => 2,
        }
    }
}

impl Expression {
    pub fn alphabet(&self) -> Vec<Symbol> {
        let used = self.postfix.iter().flat_map(|operation| {
            if let Operation::Read(read) = operation { read.symbols() } else { Vec::new() }
        });
        let all: indexmap::IndexSet<_, rustc_hash::FxBuildHasher> =
            self.declared_alphabet.iter().cloned().chain(used).collect();
        all.into_iter().collect()
    }
}
