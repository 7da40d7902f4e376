//! The bottom-up parser that an SLR(1) table drives.
//!
//! **Idea.** The stack holds what has been recognised, each item with the state that it led to. A
//! shift reads a terminal onto it, and a reduction replaces a right side on top by its variable.
//! The reductions are a rightmost derivation, backwards.
//!
//! **Source.** Aho, Lam, Sethi and Ullman, *Compilers*, second edition, section 4.6.
//!
//! **Cost.** The moves are linear in the word if the table has no conflict and every variable
//! derives a word. Otherwise reductions by ε-rules may never end. Each move is kept with a copy of
//! the stack, so the caller bounds their number.

use super::{Action, Item, Lookahead, LrTable, ParseTree};
use crate::Symbol;

/// A run of the parser, which starts in the default configuration.
pub struct LrParse {
    pub steps: Vec<LrStep>,
    pub end: LrConfiguration,
    pub ending: LrEnding,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LrConfiguration {
    /// The top is last. The start state lies under the first entry.
    pub stack: Vec<LrStackEntry>,
    /// How many symbols have been read.
    pub position: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LrStackEntry {
    pub item: Item,
    pub state: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LrStep {
    /// The state in which the move is made.
    pub state: usize,
    pub lookahead: Lookahead,
    pub action: LrMove,
    pub after: LrConfiguration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LrMove {
    Shift,
    /// The parser reduces by this one of [`LrTable::rules`].
    Reduce(usize),
}

/// Why the parser stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LrEnding {
    Accepted,
    /// The cell of the state and the next symbol is empty.
    NoAction,
    /// That cell has several actions.
    Conflict,
    /// It has made as many moves as it may.
    CutShort,
}

/// The tree of an accepted word. Its nodes number their rules as the grammar does.
pub struct LrTree {
    pub tree: ParseTree,
    /// The node that each step put on the stack.
    pub node_of_step: Vec<usize>,
}

impl LrConfiguration {
    pub fn state(&self) -> usize {
        self.stack.last().map_or(LrTable::START_STATE, |top| top.state)
    }
}

impl LrTable {
    /// Runs the parser until it accepts, cannot move, or has made `max_moves`.
    pub fn parse(&self, word: &[Symbol], max_moves: usize) -> LrParse {
        let mut current = LrConfiguration::default();
        let mut steps = Vec::new();
        let ending = loop {
            if steps.len() == max_moves {
                break LrEnding::CutShort;
            }
            let state = current.state();
            let lookahead = word.get(current.position).cloned();
            let action = match self.states[state].actions_on(&lookahead) {
                [] => break LrEnding::NoAction,
                [Action::Accept] => break LrEnding::Accepted,
                [Action::Shift(_)] => LrMove::Shift,
                [Action::Reduce(rule)] => LrMove::Reduce(*rule),
                _ => break LrEnding::Conflict,
            };
            self.make_move(action, word, &mut current);
            steps.push(LrStep { state, lookahead, action, after: current.clone() });
        };
        LrParse { steps, end: current, ending }
    }

    fn make_move(&self, action: LrMove, word: &[Symbol], current: &mut LrConfiguration) {
        let item = match action {
            LrMove::Shift => {
                let symbol = word[current.position].clone();
                current.position += 1;
                Item::Terminal(symbol)
            }
            LrMove::Reduce(rule) => {
                let rule = &self.rules[rule];
                current.stack.truncate(current.stack.len() - rule.right.len());
                Item::Variable(rule.head().clone())
            }
        };
        let state = self.states[current.state()].successors[&item];
        current.stack.push(LrStackEntry { item, state });
    }

    /// Returns the tree that a run of this table's parser found, if it accepted.
    pub fn tree(&self, parse: &LrParse) -> Option<LrTree> {
        if parse.ending != LrEnding::Accepted {
            return None;
        }
        // Undoing the moves grows the tree from the root, with the stack's nodes as its frontier.
        let mut tree = ParseTree::new(self.rules[Self::START_RULE].right[0].clone());
        let mut stack = vec![ParseTree::ROOT];
        let mut node_of_step = Vec::new();
        for step in parse.steps.iter().rev() {
            let node = stack.pop()?;
            node_of_step.push(node);
            if let LrMove::Reduce(rule) = step.action {
                stack.extend(tree.expand(node, rule - Self::RULE_OFFSET, &self.rules[rule].right));
            }
        }
        node_of_step.reverse();
        Some(LrTree { tree, node_of_step })
    }
}
