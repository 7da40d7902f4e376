//! Derivations in a grammar of any type, made one step at a time.

use super::{Grammar, Item, ParseTree};

/// One step of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewriting {
    pub rule: usize,
    /// Where the rule's left side starts in the sentential form.
    pub place: usize,
}

/// A derivation from the start variable, which need not have reached a word.
pub struct PartialDerivation<'a> {
    grammar: &'a Grammar,
    pub steps: Vec<Rewriting>,
    /// The start variable, and then the form after each step.
    pub forms: Vec<Vec<Item>>,
    /// Only a context-free grammar has a tree.
    pub growing: Option<GrowingTree>,
}

/// The parse tree of a sentential form.
pub struct GrowingTree {
    pub tree: ParseTree,
    /// The leaf of each item of the form.
    pub frontier: Vec<usize>,
    /// The node that each step replaced.
    pub replaced: Vec<usize>,
}

impl Rewriting {
    /// Returns whether the grammar has this rule, and its left side stands at this place.
    pub fn fits(self, grammar: &Grammar, form: &[Item]) -> bool {
        let Some(rule) = grammar.productions.get(self.rule) else { return false };
        form.get(self.place..).is_some_and(|rest| rest.starts_with(&rule.left))
    }

    /// Rewrites the form if the step fits it, and returns whether it did.
    pub fn apply(self, grammar: &Grammar, form: &mut Vec<Item>) -> bool {
        if !self.fits(grammar, form) {
            return false;
        }
        let rule = &grammar.productions[self.rule];
        form.splice(self.place..self.place + rule.left.len(), rule.right.iter().cloned());
        true
    }
}

impl<'a> PartialDerivation<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let growing = grammar.is_context_free().then(|| GrowingTree {
            tree: ParseTree::new(grammar.start_item()),
            frontier: vec![ParseTree::ROOT],
            replaced: Vec::new(),
        });
        Self { grammar, steps: Vec::new(), forms: vec![vec![grammar.start_item()]], growing }
    }

    /// Returns the sentential form that has been reached.
    pub fn form(&self) -> &[Item] {
        &self.forms[self.steps.len()]
    }

    /// Returns the steps that can be taken at one place of that form.
    pub fn steps_at(&self, place: usize) -> Vec<Rewriting> {
        let steps = (0..self.grammar.productions.len()).map(|rule| Rewriting { rule, place });
        steps.filter(|step| step.fits(self.grammar, self.form())).collect()
    }

    /// Takes the step if it fits and leaves at most `max_length` items. Returns whether it did.
    pub fn take(&mut self, step: Rewriting, max_length: usize) -> bool {
        let mut form = self.form().to_vec();
        if !step.apply(self.grammar, &mut form) || form.len() > max_length {
            return false;
        }
        if let Some(GrowingTree { tree, frontier, replaced }) = &mut self.growing {
            let node = frontier[step.place];
            let children = tree.expand(node, step.rule, &self.grammar.productions[step.rule].right);
            frontier.splice(step.place..=step.place, children);
            replaced.push(node);
        }
        self.steps.push(step);
        self.forms.push(form);
        true
    }
}
