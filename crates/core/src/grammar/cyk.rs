//! The Cocke–Younger–Kasami table of a grammar in Chomsky normal form, in cubic time.

use super::{Grammar, Item, ParseTree};
use crate::Symbol;

/// A way in which a variable derives a stretch of the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub rule: usize,
    /// The length of the left part; 0 for a single terminal.
    pub split: usize,
}

pub struct Cyk<'a> {
    grammar: &'a Grammar,
    /// By length from 1, then by start: each rule that fits, at its first split.
    cells: Vec<Vec<Vec<Entry>>>,
}

impl<'a> Cyk<'a> {
    pub fn new(grammar: &'a Grammar, word: &[Symbol]) -> Self {
        let mut table = Self { grammar, cells: Vec::new() };
        for length in 1..=word.len() {
            let cell = |start: usize| {
                let entries =
                    grammar.productions.iter().enumerate().filter_map(|(rule, production)| {
                        match &production.right[..] {
                            [Item::Terminal(symbol)] => (length == 1 && *symbol == word[start])
                                .then_some(Entry { rule, split: 0 }),
                            [left, right] => {
                                let fits = |&split: &usize| {
                                    table
                                        .way(left.symbol(), start, split)
                                        .and(table.way(
                                            right.symbol(),
                                            start + split,
                                            length - split,
                                        ))
                                        .is_some()
                                };
                                (1..length).find(fits).map(|split| Entry { rule, split })
                            }
                            _ => None,
                        }
                    });
                entries.collect()
            };
            let row = (0..=word.len() - length).map(cell).collect();
            table.cells.push(row);
        }
        table
    }

    pub fn cell(&self, start: usize, length: usize) -> &[Entry] {
        &self.cells[length - 1][start]
    }

    pub fn way(&self, variable: &Symbol, start: usize, length: usize) -> Option<Entry> {
        self.cell(start, length)
            .iter()
            .copied()
            .find(|entry| self.grammar.productions[entry.rule].head() == variable)
    }

    /// A tree of the whole word, with the start and the length that each node spans.
    pub fn tree(&self) -> Option<(ParseTree, Vec<(usize, usize)>)> {
        let (mut tree, mut spans, mut node) = (
            ParseTree::new(Item::Variable(self.grammar.start.clone())),
            vec![(0, self.cells.len())],
            0,
        );
        if self.cells.is_empty() {
            let rule = self.grammar.productions.iter().position(|rule| rule.right.is_empty())?;
            tree.expand(0, rule, &[]);
            return Some((tree, spans));
        }
        while let Some(&(start, length)) = spans.get(node) {
            if let Some(variable) = tree.nodes[node].item.variable() {
                let Entry { rule, split } = self.way(variable, start, length)?;
                tree.expand(node, rule, &self.grammar.productions[rule].right);
                spans.extend(if split == 0 {
                    vec![(start, 1)]
                } else {
                    vec![(start, split), (start + split, length - split)]
                });
            }
            node += 1;
        }
        Some((tree, spans))
    }
}
