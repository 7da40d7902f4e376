//! The LL(1) table, and the top-down parser that it drives.
//!
//! **Idea.** The stack holds what is still to be derived. A terminal on top must be next in the
//! input. A variable on top is replaced by the one rule that can begin with the next symbol, or can
//! vanish before it. The replacements are a leftmost derivation.
//!
//! **Source.** Aho, Lam, Sethi and Ullman, *Compilers*, second edition, section 4.4.
//!
//! **Cost.** Without conflicts, the moves are linear in the word. Each is kept with a copy of the
//! stack, so the caller bounds their number.

use super::{Grammar, Item, Lookahead, Map, ParseTree, Sets};
use crate::Symbol;

/// For each variable and next input symbol, the rules that could be right.
pub struct LlTable<'a> {
    grammar: &'a Grammar,
    /// The cells that have rules, in the order in which they got their first.
    cells: Map<(Symbol, Lookahead), Vec<usize>>,
}

/// A run of the parser.
pub struct LlParse {
    /// The tree as far as it has grown.
    pub tree: ParseTree,
    pub start: LlConfiguration,
    pub steps: Vec<LlStep>,
    pub ending: LlEnding,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LlConfiguration {
    /// The nodes of the tree that are still to be derived, with the top last.
    pub stack: Vec<usize>,
    /// How many symbols have been read.
    pub position: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LlStep {
    /// The node that is taken off the stack.
    pub node: usize,
    pub lookahead: Lookahead,
    pub action: LlMove,
    pub after: LlConfiguration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LlMove {
    /// The variable on top is replaced by the right side of this rule.
    Expand(usize),
    /// The terminal on top is read.
    Match,
}

/// Why the parser stopped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LlEnding {
    Accepted,
    /// The stack is empty, but the input is not.
    InputLeft,
    /// This terminal is on top, and is not next.
    Mismatch(Symbol),
    /// This variable is on top, and its cell is empty.
    NoRule(Symbol),
    /// This variable is on top, and its cell has several rules.
    Conflict(Symbol),
    /// It has made as many moves as it may.
    CutShort,
}

impl<'a> LlTable<'a> {
    pub fn new(grammar: &'a Grammar, sets: &Sets) -> Self {
        let mut cells = Map::<_, Vec<usize>>::default();
        for (number, rule) in grammar.productions.iter().enumerate() {
            for next in sets.lookaheads(&rule.right, rule.head()) {
                cells.entry((rule.head().clone(), next)).or_default().push(number);
            }
        }
        Self { grammar, cells }
    }

    /// Returns the rules of a cell, in the grammar's order.
    pub fn rules(&self, variable: &Symbol, next: &Lookahead) -> &[usize] {
        self.cells.get(&(variable.clone(), next.clone())).map_or(&[], Vec::as_slice)
    }

    /// Returns the cells that have more than one rule.
    pub fn conflicts(&self) -> Vec<&(Symbol, Lookahead)> {
        self.cells.iter().filter(|(_, rules)| rules.len() > 1).map(|(cell, _)| cell).collect()
    }

    /// Runs the parser until it cannot move, or has made `max_moves`.
    pub fn parse(&self, word: &[Symbol], max_moves: usize) -> LlParse {
        let mut tree = ParseTree::new(self.grammar.start_item());
        let start = LlConfiguration { stack: vec![ParseTree::ROOT], position: 0 };
        let mut current = start.clone();
        let mut steps = Vec::new();
        let ending = loop {
            if steps.len() == max_moves {
                break LlEnding::CutShort;
            }
            let lookahead = word.get(current.position).cloned();
            let Some(node) = current.stack.pop() else {
                break if lookahead.is_none() { LlEnding::Accepted } else { LlEnding::InputLeft };
            };
            let action = match self.choose(&tree.nodes[node].item, &lookahead) {
                Ok(action) => action,
                Err(ending) => break ending,
            };
            match action {
                LlMove::Match => current.position += 1,
                LlMove::Expand(rule) => {
                    let children = tree.expand(node, rule, &self.grammar.productions[rule].right);
                    current.stack.extend(children.into_iter().rev());
                }
            }
            steps.push(LlStep { node, lookahead, action, after: current.clone() });
        };
        LlParse { tree, start, steps, ending }
    }

    /// Returns the move for the item on top of the stack, or why there is none.
    fn choose(&self, top: &Item, next: &Lookahead) -> Result<LlMove, LlEnding> {
        match top {
            Item::Terminal(symbol) if next.as_ref() == Some(symbol) => Ok(LlMove::Match),
            Item::Terminal(symbol) => Err(LlEnding::Mismatch(symbol.clone())),
            Item::Variable(variable) => match self.rules(variable, next) {
                [] => Err(LlEnding::NoRule(variable.clone())),
                [rule] => Ok(LlMove::Expand(*rule)),
                _ => Err(LlEnding::Conflict(variable.clone())),
            },
        }
    }
}

impl LlParse {
    /// Returns the configuration in which the parser stopped.
    pub fn end(&self) -> &LlConfiguration {
        self.steps.last().map_or(&self.start, |step| &step.after)
    }
}
