//! The Cocke–Younger–Kasami table of a word, for a grammar in Chomsky normal form.
//!
//! **Idea.** A variable derives a substring of two or more symbols just if it has a rule `A → BC`
//! and the substring can be cut so that B derives the first part and C the second. So the table is
//! filled from the short substrings to the long, and a tree is read back from the longest.
//!
//! **Source.** Younger, "Recognition and parsing of context-free languages in time n³" (1967).
//!
//! **Cost.** A word of n symbols has O(n²) cells. Each tries every rule at up to n cuts, and looks
//! through two other cells for each, so the time is cubic in n and at worst quadratic in the rules.

use super::{Grammar, Item, ParseTree};
use crate::Symbol;

/// A part of the word that a table is made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Substring {
    pub start: usize,
    pub length: usize,
}

/// A rule by which its variable derives a substring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CykEntry {
    pub rule: usize,
    /// The length of the first part, at the first cut that works. A terminal's rule has no cut.
    pub cut: Option<usize>,
}

pub struct Cyk<'a> {
    grammar: &'a Grammar,
    /// There is a row for each length from 1, with a cell for each start.
    rows: Vec<Vec<Vec<CykEntry>>>,
}

/// A tree that was read back from a table.
pub struct CykTree {
    pub tree: ParseTree,
    /// What each node derives.
    pub substrings: Vec<Substring>,
}

impl Substring {
    /// Returns the first `cut` symbols, and the rest.
    pub fn split(self, cut: usize) -> [Self; 2] {
        let first = Self { start: self.start, length: cut };
        let second = Self { start: self.start + cut, length: self.length - cut };
        [first, second]
    }

    pub fn of(self, word: &[Symbol]) -> &[Symbol] {
        &word[self.start..self.start + self.length]
    }
}

impl<'a> Cyk<'a> {
    pub fn new(grammar: &'a Grammar, word: &[Symbol]) -> Self {
        let mut table = Self { grammar, rows: Vec::new() };
        for length in 1..=word.len() {
            let substrings = (0..=word.len() - length).map(|start| Substring { start, length });
            let row = substrings.map(|substring| table.work_out(substring, word)).collect();
            table.rows.push(row);
        }
        table
    }

    /// Works out a cell from the rows of the shorter substrings.
    fn work_out(&self, substring: Substring, word: &[Symbol]) -> Vec<CykEntry> {
        let mut entries = Vec::new();
        for (rule, production) in self.grammar.productions.iter().enumerate() {
            if let [Item::Terminal(symbol)] = &production.right[..] {
                if substring.length == 1 && *symbol == word[substring.start] {
                    entries.push(CykEntry { rule, cut: None });
                }
                continue;
            }
            let cut = (1..substring.length).find(|&cut| self.joins(rule, substring, cut));
            if cut.is_some() {
                entries.push(CykEntry { rule, cut });
            }
        }
        entries
    }

    /// Returns whether the rule's two variables derive the two parts of the substring at this cut.
    pub fn joins(&self, rule: usize, substring: Substring, cut: usize) -> bool {
        let [left, right] = &self.grammar.productions[rule].right[..] else { return false };
        let [first, second] = substring.split(cut);
        self.derives(left.symbol(), first) && self.derives(right.symbol(), second)
    }

    /// Returns an entry for each rule that derives the substring, in the grammar's order.
    pub fn cell(&self, substring: Substring) -> &[CykEntry] {
        &self.rows[substring.length - 1][substring.start]
    }

    /// Returns the variable's first entry in the substring's cell.
    pub fn entry(&self, variable: &Symbol, substring: Substring) -> Option<CykEntry> {
        let mut entries = self.cell(substring).iter().copied();
        entries.find(|entry| self.grammar.productions[entry.rule].head() == variable)
    }

    pub fn derives(&self, variable: &Symbol, substring: Substring) -> bool {
        self.entry(variable, substring).is_some()
    }

    /// Returns a tree of the whole word, if the grammar generates it.
    pub fn tree(&self) -> Option<CykTree> {
        let rules = &self.grammar.productions;
        let mut tree = ParseTree::new(self.grammar.start_item());
        let mut substrings = vec![Substring { start: 0, length: self.rows.len() }];
        if self.rows.is_empty() {
            // In Chomsky form, only the start can have an ε-rule.
            let rule = rules.iter().position(|rule| rule.right.is_empty())?;
            tree.expand(ParseTree::ROOT, rule, &[]);
            return Some(CykTree { tree, substrings });
        }

        let mut node = ParseTree::ROOT;
        while let Some(&substring) = substrings.get(node) {
            if let Item::Variable(variable) = &tree.nodes[node].item {
                let CykEntry { rule, cut } = self.entry(variable, substring)?;
                tree.expand(node, rule, &rules[rule].right);
                match cut {
                    Some(cut) => substrings.extend(substring.split(cut)),
                    None => substrings.push(substring),
                }
            }
            node += 1;
        }
        Some(CykTree { tree, substrings })
    }
}
