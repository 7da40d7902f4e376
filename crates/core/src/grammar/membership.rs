//! Whether a grammar of any type generates a word.

use super::{Grammar, Item, Production};
use crate::{Budget, Names, Symbol, Verdict};

impl Grammar {
    /// Decides the word. A context-free grammar always gives a verdict, and any other is searched
    /// within the budget.
    pub fn decide(&self, word: &[Symbol], budget: Budget) -> Verdict {
        if !self.is_context_free() {
            let (verdict, _) = self.search(word, budget);
            return verdict;
        }
        if self.recognises(word) { Verdict::Accept } else { Verdict::Reject }
    }

    /// Returns whether a sentential form of this context-free grammar derives the word.
    pub fn derives_from(&self, form: &[Item], word: &[Symbol]) -> bool {
        let mut names = Names::besides(self.variables().iter().map(Symbol::as_str));
        let start = Symbol::from(names.like("S").as_str());
        let mut productions = self.productions.clone();
        productions.push(Production::new(&start, form.to_vec()));
        Self { start, productions }.recognises(word)
    }
}
