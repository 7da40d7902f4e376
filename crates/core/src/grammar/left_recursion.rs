//! Finding left recursion, and two ways to remove it.
//!
//! **Idea.** A *left corner* of a variable is one that its sentential forms can start with, so left
//! recursion is a cycle of left corners. Paull's method takes the variables in order, substitutes
//! the earlier ones at the front of each rule, and turns what is then direct recursion into right
//! recursion. The left-corner construction derives each variable from its left edge upwards.
//!
//! **Source.** Moore, "Removing left recursion from context-free grammars" (2000), compares both.
//!
//! **Cost.** Paull's method can make a grammar grow exponentially. The left-corner construction
//! makes at most two copies of each rule for each variable.

use super::substitution::Occurrences;
use super::{Cause, Grammar, Item, Map, Production, Rewriter, Set};
use crate::{LimitExceeded, Symbol, graphs};

/// How the repeats end when `A → Ax | y` is made right-recursive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeats {
    /// The rules become `A → yA'` and `A' → xA' | ε`.
    WithEpsilonRule,
    /// The rules become `A → y | yA'` and `A' → x | xA'`.
    WithoutEpsilonRule,
}

/// The graph that leads from each variable to those that its rules start with, past nullable ones.
pub(super) struct LeftCorners {
    pub variables: Set<Symbol>,
    /// A variable is known here by its index in `variables`.
    pub graph: Vec<Vec<u32>>,
}

impl LeftCorners {
    pub fn new(grammar: &Grammar) -> Self {
        let variables = Set::from_iter(grammar.variables());
        let nullable = grammar.nullable();
        let number = |variable: &Symbol| variables.get_index_of(variable).unwrap_or(0);
        let mut graph = vec![Vec::new(); variables.len()];
        for rule in &grammar.productions {
            for item in &rule.right {
                let Item::Variable(corner) = item else { break };
                graph[number(rule.head())].push(number(corner) as u32);
                if !nullable.contains_key(corner) {
                    break;
                }
            }
        }
        Self { variables, graph }
    }

    /// Returns the variables that one or more edges lead to from the variable at `index`.
    fn reached_from(&self, index: usize) -> Vec<&Symbol> {
        let distances = graphs::distances(&self.graph, self.graph[index].iter().copied());
        let reached = (0..self.variables.len()).filter(|&corner| distances[corner].is_some());
        reached.map(|corner| &self.variables[corner]).collect()
    }
}

impl Grammar {
    /// Returns the variables that derive something which starts with themselves.
    pub fn left_recursive(&self) -> Vec<Symbol> {
        let LeftCorners { variables, graph } = LeftCorners::new(self);
        let components = graphs::components(&graph);
        let mut recursive = Vec::new();
        for (index, variable) in variables.into_iter().enumerate() {
            if graph[index].iter().any(|&corner| components[corner as usize] == components[index]) {
                recursive.push(variable);
            }
        }
        recursive
    }
}

impl Rewriter<'_> {
    /// Applies Paull's method within each group of variables that start one another. It is sure to
    /// leave no left recursion only in a simplified grammar.
    pub fn remove_left_recursion(&mut self, repeats: Repeats) -> Result<(), LimitExceeded> {
        let LeftCorners { variables, graph } = LeftCorners::new(&self.grammar());
        let components = graphs::components(&graph);
        for (index, variable) in variables.iter().enumerate() {
            for earlier in 0..index {
                if components[earlier] == components[index] {
                    self.substitute_in(variable, &variables[earlier], Occurrences::Leading)?;
                }
            }
            self.remove_direct_left_recursion(variable, repeats)?;
        }
        Ok(())
    }

    fn remove_direct_left_recursion(
        &mut self,
        variable: &Symbol,
        repeats: Repeats,
    ) -> Result<(), LimitExceeded> {
        let itself = [Item::Variable(variable.clone())];
        let rules = self.rules_of(variable);
        let (recursive, others): (Vec<_>, Vec<_>) =
            rules.iter().map(|rule| &rule.right).partition(|right| right.starts_with(&itself));
        if recursive.is_empty() {
            return Ok(());
        }

        let rest = self.variable_like(variable.as_str());
        let mut added = Vec::new();
        let mut add = |head: &Symbol, body: &[Item]| {
            if repeats == Repeats::WithoutEpsilonRule {
                added.push(Production::new(head, body.to_vec()));
            }
            added.push(Production::new(head, followed_by(body, &rest)));
        };
        for right in others {
            add(variable, right);
        }
        for right in recursive {
            // `A → A` repeats nothing.
            if right.len() > 1 {
                add(&rest, &right[1..]);
            }
        }
        if repeats == Repeats::WithEpsilonRule {
            added.push(Production::new(&rest, Vec::new()));
        }
        self.change(Cause::LeftRecursion { variable: variable.clone(), rest }, rules, added)
    }

    /// Applies the left-corner construction to a simplified grammar. A new variable `A_B` derives
    /// what is left of an A once a B has been found at its start.
    pub fn build_from_left_corners(&mut self) -> Result<(), LimitExceeded> {
        let before = self.grammar();
        let rules_by_variable = before.rules_by_variable();
        let corners = LeftCorners::new(&before);
        for (index, whole) in corners.variables.iter().enumerate() {
            let mut rest_after = Map::default();
            for corner in corners.reached_from(index) {
                rest_after.insert(corner, self.rest_variable(whole, corner));
            }

            let mut sources = Set::from_iter([whole]);
            sources.extend(rest_after.keys().copied());
            let mut added = Vec::new();
            for source in sources {
                for &rule in rules_by_variable.get(source).into_iter().flatten() {
                    added.extend(climbing_rules(whole, &before.productions[rule], &rest_after));
                }
            }
            let cause = Cause::LeftCorner { variable: whole.clone() };
            self.change(cause, self.rules_of(whole), added)?;
        }
        Ok(())
    }

    fn rest_variable(&mut self, whole: &Symbol, corner: &Symbol) -> Symbol {
        if whole.as_char().is_some() && corner.as_char().is_some() {
            self.variable_like(&format!("{whole}_{corner}"))
        } else {
            self.numbered_variable("R")
        }
    }
}

/// Returns the rules with which a derivation of `whole` climbs from the first item of `rule` to its
/// left side. `rest_after` has the new variable for each left corner of `whole`.
fn climbing_rules(
    whole: &Symbol,
    rule: &Production,
    rest_after: &Map<&Symbol, Symbol>,
) -> Vec<Production> {
    // The climb starts with a rule that begins with a terminal.
    let (head, body) = match &rule.right[..] {
        [Item::Variable(first), body @ ..] => (&rest_after[first], body),
        body => (whole, body),
    };
    let mut rules = Vec::new();
    // It may end on reaching `whole`, and may go on from any left corner.
    if rule.head() == whole {
        rules.push(Production::new(head, body.to_vec()));
    }
    if let Some(rest) = rest_after.get(rule.head()) {
        rules.push(Production::new(head, followed_by(body, rest)));
    }
    rules
}

fn followed_by(items: &[Item], variable: &Symbol) -> Vec<Item> {
    [items, &[Item::Variable(variable.clone())]].concat()
}
