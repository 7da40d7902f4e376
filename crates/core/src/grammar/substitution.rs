//! Substitution: a variable on a right side is replaced by each of its own right sides.

use super::{Cause, Item, Rewriter};
use crate::{LimitExceeded, Symbol};

/// Where in a right side a variable is replaced.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Occurrences {
    All,
    Leading,
}

impl Rewriter<'_> {
    /// Substitutes for `inner` in the rules of all other variables.
    pub fn substitute(&mut self, inner: &Symbol) -> Result<(), LimitExceeded> {
        for outer in self.variables() {
            if outer != *inner {
                self.substitute_in(&outer, inner, Occurrences::All)?;
            }
        }
        Ok(())
    }

    /// Substitutes for `inner` in the rules of `outer`.
    pub(super) fn substitute_in(
        &mut self,
        outer: &Symbol,
        inner: &Symbol,
        occurrences: Occurrences,
    ) -> Result<(), LimitExceeded> {
        let replacements: Vec<_> = self.right_sides(inner).collect();
        let replacement_symbols: usize = replacements.iter().map(|right| right.len()).sum();
        let mut right_sides = Vec::new();
        let mut growth = 0;
        for right in self.right_sides(outer) {
            // These are all that the items before `place` can become.
            let mut prefixes = vec![Vec::new()];
            for (place, item) in right.iter().enumerate() {
                let is_in_reach = occurrences == Occurrences::All || place == 0;
                if !is_in_reach || item.variable() != Some(inner) {
                    for prefix in &mut prefixes {
                        prefix.push(item.clone());
                    }
                    continue;
                }
                // Each occurrence multiplies the rules, so they are counted before they are made.
                for prefix in &prefixes {
                    let copied = prefix.len() + right.len() - place;
                    growth += copied * replacements.len() + replacement_symbols;
                }
                self.check_room(growth)?;
                prefixes = concatenations(&prefixes, &replacements);
            }
            right_sides.extend(prefixes);
        }
        let cause = Cause::Substitution { outer: outer.clone(), inner: inner.clone() };
        self.replace(cause, outer, right_sides)
    }
}

/// Returns each prefix followed by each suffix.
fn concatenations(prefixes: &[Vec<Item>], suffixes: &[&Vec<Item>]) -> Vec<Vec<Item>> {
    let mut wholes = Vec::new();
    for prefix in prefixes {
        wholes.extend(suffixes.iter().map(|suffix| [&prefix[..], suffix].concat()));
    }
    wholes
}
