//! The Chomsky hierarchy and the normal forms, each with the first rule that breaks it.

use super::{Grammar, Item, Production, Set, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// No rule shortens a sentential form.
    Noncontracting,
    ContextFree,
    /// At most one variable on each right side.
    Linear,
    Regular(Side),
    /// Greibach form, with at most one rule for each variable and terminal.
    Simple,
    Chomsky,
    Greibach,
}

impl Grammar {
    /// `None` if the grammar is in the form. `S → ε` is allowed where the start variable is on no right side,
    /// except in an s-grammar.
    pub fn breach(&self, form: Form) -> Option<&Production> {
        let start = [Item::Variable(self.start.clone())];
        let may_be_empty = self.productions.iter().all(|rule| !rule.right.contains(&start[0]));
        let is_greibach = |rule: &Production| matches!(&rule.right[..], [Item::Terminal(_), rest @ ..] if rest.iter().all(Item::is_variable));
        let (mut seen, mut heads) = (Set::default(), Set::default());
        self.productions.iter().filter(|rule| seen.insert(*rule)).find(|&rule| {
            let is_excused = may_be_empty && rule.right.is_empty() && rule.left == start;
            let fits = match form {
                Form::Noncontracting => return !is_excused && rule.left.len() > rule.right.len(),
                Form::ContextFree => true,
                Form::Linear => rule.right.iter().filter(|item| item.is_variable()).count() <= 1,
                Form::Regular(side) => rule.is_linear_at(side),
                Form::Simple => is_greibach(rule) && heads.insert((&rule.left, &rule.right[0])),
                Form::Chomsky => {
                    is_excused
                        || matches!(
                            rule.right[..],
                            [Item::Terminal(_)] | [Item::Variable(_), Item::Variable(_)]
                        )
                }
                Form::Greibach => is_excused || is_greibach(rule),
            };
            !fits || !matches!(rule.left[..], [Item::Variable(_)])
        })
    }

    pub fn is_in(&self, form: Form) -> bool {
        self.breach(form).is_none()
    }

    pub fn regular_side(&self) -> Option<Side> {
        [Side::Right, Side::Left].into_iter().find(|&side| self.is_in(Form::Regular(side)))
    }

    /// The most restricted class of the Chomsky hierarchy that its rules are in.
    pub fn chomsky_type(&self) -> u8 {
        match self.is_context_free() {
            true => 2 + u8::from(self.regular_side().is_some()),
            false => self.is_in(Form::Noncontracting).into(),
        }
    }

    /// Those of `cnf` and `gnf` that it is in.
    pub fn normal_forms(&self) -> Vec<&'static str> {
        [("cnf", Form::Chomsky), ("gnf", Form::Greibach)]
            .into_iter()
            .filter(|own| self.is_in(own.1))
            .map(|own| own.0)
            .collect()
    }
}
