//! Earley's parser, for any context-free grammar as it is written.
//!
//! **Idea.** The chart has a column for each position in the word. An entry there is a rule with a
//! dot in it and an origin, and says that the part before the dot derives the input from the origin
//! to here. A dot before a variable *predicts* that variable's rules, a dot before the next symbol
//! *scans* it, and a dot at the end *completes* the variable, which moves on the entries that were
//! waiting for it at the origin.
//!
//! A variable that completes without reading is remembered for its column, so that entries which
//! wait for it later still move past it. That is all that ε-rules and cycles need. Where no tree is
//! wanted, Leo's shortcut jumps over each chain of completions that has no choice in it.
//!
//! **Source.** Earley, "An efficient context-free parsing algorithm" (1970). The shortcut is from
//! Leo, "A general context-free parsing algorithm running in linear time on every LR(k) grammar
//! without using lookahead" (1991).
//!
//! **Cost.** For a word of n symbols the time is O(n³) and the space O(n²). The time is O(n²) for
//! an unambiguous grammar, and linear for the usual left-recursive grammars of expressions. The
//! shortcut makes right recursion linear too.

mod chart;
mod dotted;
mod forest;

use self::chart::{Chart, Goal};
use self::dotted::DottedRules;
use self::forest::{Choice, Forest};
use super::numbered::Numbered;
use super::{Grammar, Item, ParseTree, Set};
use crate::{LimitExceeded, SizeLimit, Symbol};

/// What parsing a word found: its trees, or else how far it fits the language.
pub struct Parse {
    items: Set<Item>,
    rules: DottedRules,
    forest: Forest,
    /// The span of the start variable over the whole word, if that is accepted.
    root: Option<u32>,
    /// The length of the longest prefix that some word of the language starts with.
    pub viable_length: usize,
    /// The terminals that can come after that prefix, in the order of the alphabet.
    pub expected: Vec<Symbol>,
    /// Whether that prefix is itself in the language.
    pub may_end: bool,
}

impl Grammar {
    /// Returns whether this context-free grammar generates the word.
    pub fn recognises(&self, word: &[Symbol]) -> bool {
        let numbered = Numbered::new(self, word);
        let rules = DottedRules::new(&numbered, &self.productive());
        let mut chart = Chart::new(&rules, &numbered.word, Goal::Verdict);
        chart.fill(SizeLimit::new(usize::MAX)).is_ok() && chart.is_accepted()
    }

    /// Parses the word with this context-free grammar, and keeps what its trees are read from.
    pub fn parse(&self, word: &[Symbol], size_limit: SizeLimit) -> Result<Parse, LimitExceeded> {
        let numbered = Numbered::new(self, word);
        let rules = DottedRules::new(&numbered, &self.productive());
        let mut chart = Chart::new(&rules, &numbered.word, Goal::Trees);
        chart.fill(size_limit)?;

        let items = numbered.items;
        let symbol = |&terminal: &u32| items[terminal as usize].symbol().clone();
        let mut expected: Vec<_> = chart.expected.iter().map(symbol).collect();
        expected.sort();
        expected.dedup();
        Ok(Parse {
            root: chart.root(),
            viable_length: chart.position as usize,
            may_end: chart.may_end(),
            forest: chart.forest,
            expected,
            items,
            rules,
        })
    }
}

impl Parse {
    pub fn is_accepted(&self) -> bool {
        self.root.is_some()
    }

    /// Returns a tree of the word, unless it is rejected or the tree would pass
    /// [`MAX_TREE_NODES`](crate::budgets::grammar::MAX_TREE_NODES).
    pub fn tree(&self) -> Option<ParseTree> {
        self.forest.tree(self.root?, &self.items, &self.rules, &mut Choice::First)
    }

    /// Returns a different tree, if the word has one within that budget.
    pub fn second_tree(&self) -> Option<ParseTree> {
        let mut choice = Choice::SecondOnce;
        let tree = self.forest.tree(self.root?, &self.items, &self.rules, &mut choice)?;
        let has_taken_second = choice == Choice::First;
        has_taken_second.then_some(tree)
    }
}
