//! The product construction, which runs two DFAs at once.
//!
//! Only the pairs of states that a word reaches are made, breadth first. For DFAs of m and n states
//! over k letters, that takes O(kmn) time at most.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::dfa::Dfa;
use crate::budgets::regular::PRODUCT_MOVES_PER_STATE;
use crate::{LimitExceeded, SizeLimit, StateId};

pub struct Product {
    pub dfa: Dfa,
    /// For each state, the state of the first DFA and the state of the second that it stands for.
    pub pairs: Vec<(StateId, StateId)>,
}

impl Dfa {
    /// Makes the product in which a pair accepts if its two verdicts pass `accepts`. Both DFAs must
    /// have the same alphabet.
    pub fn product(
        &self,
        other: &Self,
        accepts: fn(bool, bool) -> bool,
        size_limit: SizeLimit,
    ) -> Result<Product, LimitExceeded> {
        let mut pairs = IndexSet::<_, FxBuildHasher>::from_iter([(self.start, other.start)]);
        let mut table = Vec::new();
        let mut accepting = Vec::new();
        while let Some(&(first, second)) = pairs.get_index(accepting.len()) {
            accepting.push(accepts(self.is_accepting(first), other.is_accepting(second)));
            for (&first_target, &second_target) in self.row(first).iter().zip(other.row(second)) {
                let (index, _) = pairs.insert_full((first_target, second_target));
                table.push(StateId::from_index(index));
            }
            size_limit.allow(pairs.len(), "states")?;
            size_limit.times(PRODUCT_MOVES_PER_STATE).allow(table.len(), "moves")?;
        }
        let dfa = Self { alphabet: self.alphabet.clone(), start: StateId(0), table, accepting };
        Ok(Product { dfa, pairs: pairs.into_iter().collect() })
    }
}
