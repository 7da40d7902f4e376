//! Left factoring: `A → ab | ac` becomes `A → aA'` and `A' → b | c`.

use super::{Cause, Item, Map, Production, Rewriter};
use crate::{LimitExceeded, Symbol};

impl Rewriter<'_> {
    /// Leaves no two right sides of a variable that begin with the same item.
    pub fn left_factor(&mut self) -> Result<(), LimitExceeded> {
        // New variables join the end of the list, and are factored in their turn.
        let mut finished = 0;
        while let Some((variable, _)) = self.rules.get_index(finished) {
            let variable = variable.clone();
            while let Some(rules) = self.rules_that_begin_alike(&variable) {
                self.factor(&variable, rules)?;
            }
            finished += 1;
        }
        Ok(())
    }

    /// Returns the variable's first group of two or more rules with the same first item.
    fn rules_that_begin_alike(&self, variable: &Symbol) -> Option<Vec<Production>> {
        let mut groups = Map::<&Item, Vec<&Vec<Item>>>::default();
        for right in self.right_sides(variable) {
            if let Some(first) = right.first() {
                groups.entry(first).or_default().push(right);
            }
        }
        let group = groups.into_values().find(|group| group.len() > 1)?;
        Some(group.into_iter().map(|right| Production::new(variable, right.clone())).collect())
    }

    fn factor(&mut self, variable: &Symbol, rules: Vec<Production>) -> Result<(), LimitExceeded> {
        let prefix = common_prefix(&rules).to_vec();
        let rest = self.variable_like(variable.as_str());
        let mut factored = prefix.clone();
        factored.push(Item::Variable(rest.clone()));
        let mut added = vec![Production::new(variable, factored)];
        for rule in &rules {
            added.push(Production::new(&rest, rule.right[prefix.len()..].to_vec()));
        }
        self.change(Cause::CommonPrefix { prefix, rest }, rules, added)
    }
}

/// Returns the longest prefix that the right sides share. There must be at least one.
fn common_prefix(rules: &[Production]) -> &[Item] {
    let mut prefix = &rules[0].right[..];
    for rule in &rules[1..] {
        let shared = prefix.iter().zip(&rule.right).take_while(|(a, b)| a == b).count();
        prefix = &prefix[..shared];
    }
    prefix
}
