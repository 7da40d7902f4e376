//! The removal of ε-rules, unit rules and useless symbols. The grammar grows quadratically at most.

use super::long_rules::KnownPairs;
use super::{Cause, Item, Production, Rewriter, Set};
use crate::{LimitExceeded, Symbol};

/// A rule with k nullable variables has 2^k variants, so one with more than this is cut into pairs
/// first. Up to here, the result is the one that a student gets by hand.
const MAX_NULLABLE_PER_RULE: usize = 4;

impl Rewriter<'_> {
    /// Leaves no ε-rules but the start's, no unit rules and no useless symbols.
    pub fn simplify(&mut self) -> Result<(), LimitExceeded> {
        self.protect_empty_word()?;
        self.remove_epsilon_rules()?;
        self.remove_unit_rules()?;
        self.remove_unproductive()?;
        self.remove_unreachable()
    }

    /// Adds a new start if the old one derives ε and is on a right side, where it could not keep
    /// an ε-rule.
    pub fn protect_empty_word(&mut self) -> Result<(), LimitExceeded> {
        let grammar = self.grammar();
        if !grammar.has_start_on_right_side() || !grammar.nullable().contains_key(&grammar.start) {
            return Ok(());
        }
        let old = grammar.start.as_str();
        let name = if old.len() == 1 { format!("{old}0") } else { old.to_owned() };
        self.start = self.variable_like(&name);
        let rule = Production::new(&self.start, vec![grammar.start_item()]);
        self.change(Cause::NewStart, Vec::new(), vec![rule])
    }

    /// Leaves an ε-rule only to the start variable. Call [`Self::protect_empty_word`] first.
    pub fn remove_epsilon_rules(&mut self) -> Result<(), LimitExceeded> {
        let mut nullable = self.grammar().nullable().into_keys().map(Item::Variable).collect();
        self.cut_rules_with_many_nullable(&mut nullable)?;
        for variable in self.variables() {
            let mut right_sides = Vec::new();
            for right in self.right_sides(&variable) {
                right_sides.extend(variants(right, &nullable));
            }
            if variable != self.start {
                right_sides.retain(|right| !right.is_empty());
            }
            self.replace(Cause::Nullable { variable: variable.clone() }, &variable, right_sides)?;
        }
        Ok(())
    }

    /// Cuts those rules into pairs, and adds to `nullable` the new variables that are.
    fn cut_rules_with_many_nullable(
        &mut self,
        nullable: &mut Set<Item>,
    ) -> Result<(), LimitExceeded> {
        for rule in self.grammar().productions {
            let nullable_count = rule.right.iter().filter(|&item| nullable.contains(item)).count();
            if nullable_count <= MAX_NULLABLE_PER_RULE {
                continue;
            }
            let pairs = self.cut_into_pairs(&rule, &mut KnownPairs::default());
            // Each new variable uses the next, so the last is settled first.
            for pair in pairs[1..].iter().rev() {
                if pair.right.iter().all(|item| nullable.contains(item)) {
                    nullable.insert(Item::Variable(pair.head().clone()));
                }
            }
            self.change(Cause::ManyNullable, vec![rule], pairs)?;
        }
        Ok(())
    }

    pub fn remove_unit_rules(&mut self) -> Result<(), LimitExceeded> {
        let mut before = self.clone();
        before.stop_logging();
        for variable in self.variables() {
            let reached = before.reached_by_unit_rules(&variable);
            let mut right_sides: Vec<_> = before.right_sides(&variable).cloned().collect();
            for other in &reached {
                right_sides.extend(before.right_sides(other).cloned());
            }
            right_sides.retain(|right| !matches!(right[..], [Item::Variable(_)]));
            let cause = Cause::Units { variable: variable.clone(), reached };
            self.replace(cause, &variable, right_sides)?;
        }
        Ok(())
    }

    /// Returns the other variables that unit rules lead to from this one, nearest first.
    fn reached_by_unit_rules(&self, variable: &Symbol) -> Vec<Symbol> {
        let mut found = Set::from_iter([variable]);
        let mut visited = 0;
        while let Some(&current) = found.get_index(visited) {
            visited += 1;
            for right in self.right_sides(current) {
                if let [Item::Variable(next)] = &right[..] {
                    found.insert(next);
                }
            }
        }
        found.into_iter().skip(1).cloned().collect()
    }

    pub fn remove_unproductive(&mut self) -> Result<(), LimitExceeded> {
        let grammar = self.grammar();
        let productive = grammar.productive();
        let mut removed = grammar.productions;
        removed.retain(|rule| rule.right_variables().any(|used| !productive.contains_key(used)));
        self.change(Cause::Unproductive, removed, Vec::new())
    }

    pub fn remove_unreachable(&mut self) -> Result<(), LimitExceeded> {
        let grammar = self.grammar();
        let reachable = grammar.reachable();
        let mut removed = grammar.productions;
        removed.retain(|rule| !reachable.contains_key(rule.head()));
        self.change(Cause::Unreachable, removed, Vec::new())
    }
}

/// Returns the right side with each choice of its nullable variables left out, the whole one first.
fn variants(right: &[Item], nullable: &Set<Item>) -> Vec<Vec<Item>> {
    let mut variants = vec![Vec::new()];
    for item in right {
        let without = if nullable.contains(item) { variants.clone() } else { Vec::new() };
        for variant in &mut variants {
            variant.push(item.clone());
        }
        variants.extend(without);
    }
    variants
}
