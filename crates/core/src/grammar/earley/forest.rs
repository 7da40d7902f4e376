//! How each entry of the chart came about, from which trees are read.
//!
//! Two ways to each thing are kept, which is enough to show that a word is ambiguous. A first way
//! uses only what was there before it, so following first ways never goes round in a circle.

use super::dotted::DottedRules;
use crate::budgets::grammar::MAX_TREE_NODES;
use crate::grammar::numbered::START;
use crate::grammar::{Item, Node, ParseTree, Set};

/// What stands in place of a span for a terminal.
pub(super) const TERMINAL: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Forest {
    pub entries: Vec<ForestEntry>,
    /// A span is a variable over a part of the word. Its ways are the entries that complete it.
    pub spans: Vec<Ways<u32>>,
}

pub(super) struct ForestEntry {
    pub dotted: u32,
    /// An entry with its dot at the front has none.
    pub links: Ways<Link>,
}

/// How a dot was moved over one item.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The entry with the dot before that item.
    pub previous: u32,
    /// The item's span, or [`TERMINAL`].
    pub span: u32,
}

pub(super) struct Ways<T> {
    pub first: Option<T>,
    pub second: Option<T>,
}

/// Which way to take where there are two.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    First,
    /// This turns into `First` once a second way has been taken.
    SecondOnce,
}

/// A node that is still to be added to a tree.
struct PendingNode {
    item: u32,
    span: u32,
    parent: Option<usize>,
}

impl<T: Copy> Ways<T> {
    /// Keeps `way` as the second, unless there is one.
    #[inline(always)]
    pub fn offer_second(&mut self, way: Option<T>) {
        if self.second.is_none() {
            self.second = way;
        }
    }

    #[inline(always)]
    fn choose(&self, choice: &mut Choice) -> Option<T> {
        if *choice == Choice::SecondOnce && self.second.is_some() {
            *choice = Choice::First;
            return self.second;
        }
        self.first
    }
}

impl Forest {
    /// Reads a tree from the span `root` of the start variable. Returns `None` if it is too large.
    pub fn tree(
        &self,
        root: u32,
        items: &Set<Item>,
        rules: &DottedRules,
        choice: &mut Choice,
    ) -> Option<ParseTree> {
        let mut nodes = Vec::<Node>::new();
        let mut pending = vec![PendingNode { item: START, span: root, parent: None }];
        while let Some(PendingNode { item, span, parent }) = pending.pop() {
            let node = nodes.len();
            if node == MAX_TREE_NODES {
                return None;
            }
            nodes.push(Node::leaf(items[item as usize].clone(), parent));
            if let Some(parent) = parent {
                nodes[parent].children.push(node);
            }
            if span == TERMINAL {
                continue;
            }

            let mut entry = &self.entries[self.spans[span as usize].choose(choice)? as usize];
            nodes[node].rule = Some(rules.all[entry.dotted as usize].rule as usize);
            // The links lead from the last child to the first, so the first is popped first.
            while let Some(Link { previous, span }) = entry.links.choose(choice) {
                entry = &self.entries[previous as usize];
                let item = rules.all[entry.dotted as usize].next;
                pending.push(PendingNode { item, span, parent: Some(node) });
            }
        }
        Some(ParseTree { nodes })
    }
}
