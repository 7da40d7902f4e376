//! The Chomsky hierarchy and the normal forms, each with the first rule that breaks it.

use super::{Grammar, Item, Production, Set, Side};

/// A restriction on the shape of a grammar's rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// No rule shortens a sentential form.
    Noncontracting,
    ContextFree,
    /// Each right side has at most one variable.
    Linear,
    Regular(Side),
    /// An s-grammar is in Greibach form, with at most one rule for each variable and terminal.
    Simple,
    Chomsky,
    Greibach,
}

impl Grammar {
    /// Returns the first rule that keeps the grammar out of the form.
    ///
    /// `S → ε` is allowed where the start variable is on no right side, except in an s-grammar.
    pub fn breach(&self, form: Form) -> Option<&Production> {
        let allows_empty_start = !self.has_start_on_right_side();
        let empty_start = Production::new(&self.start, Vec::new());
        let mut seen = Set::default();
        let mut beginnings = Set::default();
        for rule in &self.productions {
            // A rule that is written twice does not compete with itself.
            if !seen.insert(rule) {
                continue;
            }
            let is_excused = allows_empty_start && *rule == empty_start;
            let fits = match form {
                Form::Noncontracting => is_excused || rule.left.len() <= rule.right.len(),
                _ if !rule.is_context_free() => false,
                Form::ContextFree => true,
                Form::Linear => rule.right_variables().count() <= 1,
                Form::Regular(side) => rule.is_linear_at(side),
                Form::Simple => {
                    is_greibach(&rule.right) && beginnings.insert((rule.head(), &rule.right[0]))
                }
                Form::Chomsky => is_excused || is_chomsky(&rule.right),
                Form::Greibach => is_excused || is_greibach(&rule.right),
            };
            if !fits {
                return Some(rule);
            }
        }
        None
    }

    pub fn is_in(&self, form: Form) -> bool {
        self.breach(form).is_none()
    }

    /// Returns the side on which the grammar is linear, if it is regular. Right goes before left.
    pub fn regular_side(&self) -> Option<Side> {
        [Side::Right, Side::Left].into_iter().find(|&side| self.is_in(Form::Regular(side)))
    }

    /// Returns the most restricted type of the Chomsky hierarchy that the rules are of.
    pub fn chomsky_type(&self) -> u8 {
        if self.regular_side().is_some() {
            3
        } else if self.is_context_free() {
            2
        } else if self.is_in(Form::Noncontracting) {
            1
        } else {
            0
        }
    }

    /// Returns those of `cnf` and `gnf` that the grammar is in.
    pub fn normal_forms(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        if self.is_in(Form::Chomsky) {
            names.push("cnf");
        }
        if self.is_in(Form::Greibach) {
            names.push("gnf");
        }
        names
    }
}

fn is_chomsky(right: &[Item]) -> bool {
    matches!(right, [Item::Terminal(_)] | [Item::Variable(_), Item::Variable(_)])
}

fn is_greibach(right: &[Item]) -> bool {
    matches!(right, [Item::Terminal(_), rest @ ..] if rest.iter().all(Item::is_variable))
}
