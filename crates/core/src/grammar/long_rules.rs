//! Cutting long right sides into pairs: `A → BCD` becomes `A → B X1` and `X1 → CD`.

use super::{Cause, Item, Map, Production, Rewriter};
use crate::{LimitExceeded, Symbol};

/// The variables that have been made to stand for two items, which later rules can share.
pub(super) type KnownPairs = Map<[Item; 2], Symbol>;

impl Rewriter<'_> {
    /// Leaves no right side with more than two items.
    pub fn shorten_rules(&mut self) -> Result<(), LimitExceeded> {
        let mut known = KnownPairs::default();
        for rule in self.grammar().productions {
            if rule.right.len() > 2 {
                let pairs = self.cut_into_pairs(&rule, &mut known);
                self.change(Cause::Long, vec![rule], pairs)?;
            }
        }
        Ok(())
    }

    /// Returns rules of two items that stand for a longer one. The first has its left side, and
    /// each of the others a new variable.
    pub(super) fn cut_into_pairs(
        &mut self,
        rule: &Production,
        known: &mut KnownPairs,
    ) -> Vec<Production> {
        // An ending that has a variable already needs no new ones.
        let mut right = rule.right.clone();
        while let [_, .., before_last, last] = &right[..]
            && let Some(variable) = known.get(&[before_last.clone(), last.clone()])
        {
            right.truncate(right.len() - 2);
            right.push(Item::Variable(variable.clone()));
        }

        let mut pairs = Vec::new();
        let mut head = rule.head().clone();
        let (front, last_two) = right.split_at(right.len() - 2);
        for item in front {
            let rest = self.numbered_variable("X");
            pairs.push(Production::new(&head, vec![item.clone(), Item::Variable(rest.clone())]));
            head = rest;
        }
        pairs.push(Production::new(&head, last_two.to_vec()));

        for pair in &pairs[1..] {
            known.insert([pair.right[0].clone(), pair.right[1].clone()], pair.head().clone());
        }
        pairs
    }
}
