//! Chomsky normal form, in which every right side is one terminal or two variables.
//!
//! The grammar is simplified, terminals in longer rules get variables, and long rules are cut into
//! pairs. Only simplifying makes it grow more than linearly.

use super::{Cause, Item, Production, Rewriter, Set};
use crate::{LimitExceeded, Symbol};

/// Which terminals of a right side with several items get a variable in their place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Isolate {
    /// Chomsky form keeps none.
    All,
    /// Greibach form keeps the one that a rule starts with.
    AllButFirst,
}

impl Isolate {
    /// Returns the place from which the terminals of this right side are replaced.
    fn first_place(self, right: &[Item]) -> usize {
        match self {
            _ if right.len() <= 1 => right.len(),
            Self::All => 0,
            Self::AllButFirst => 1,
        }
    }
}

impl Rewriter<'_> {
    /// Puts the grammar in Chomsky normal form.
    pub fn make_chomsky(&mut self) -> Result<(), LimitExceeded> {
        self.simplify()?;
        self.isolate_terminals(Isolate::All)?;
        self.shorten_rules()
    }

    /// Replaces terminals in right sides of several items by variables that derive just them.
    pub fn isolate_terminals(&mut self, which: Isolate) -> Result<(), LimitExceeded> {
        let mut terminals = Set::default();
        for right in self.rules.values().flatten() {
            let replaced = &right[which.first_place(right)..];
            terminals.extend(replaced.iter().filter_map(Item::terminal).cloned());
        }
        for terminal in terminals {
            self.isolate_terminal(terminal, which)?;
        }
        Ok(())
    }

    fn isolate_terminal(&mut self, terminal: Symbol, which: Isolate) -> Result<(), LimitExceeded> {
        let variable = self.variable_for(&terminal);
        let old = Item::Terminal(terminal.clone());
        let mut removed = Vec::new();
        let mut added = Vec::new();
        for (head, right_sides) in &self.rules {
            for right in right_sides {
                let first_place = which.first_place(right);
                if !right[first_place..].contains(&old) {
                    continue;
                }
                let mut new_right = right.clone();
                for item in &mut new_right[first_place..] {
                    if *item == old {
                        *item = Item::Variable(variable.clone());
                    }
                }
                removed.push(Production::new(head, right.clone()));
                added.push(Production::new(head, new_right));
            }
        }
        added.push(Production::new(&variable, vec![old]));
        self.change(Cause::Terminal { variable, terminal }, removed, added)
    }

    /// Returns a variable other than the start whose only rule gives the terminal, or a new one.
    fn variable_for(&mut self, terminal: &Symbol) -> Symbol {
        let wanted = [Item::Terminal(terminal.clone())];
        for (variable, right_sides) in &self.rules {
            if right_sides.len() == 1 && right_sides[0] == wanted && *variable != self.start {
                return variable.clone();
            }
        }
        if terminal.as_str().chars().all(char::is_alphanumeric) {
            self.variable_like(&format!("T_{}", terminal.as_str()))
        } else {
            self.numbered_variable("T")
        }
    }
}
