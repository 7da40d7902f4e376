//! Parse trees, and the derivations that they stand for.

use super::{Item, Side};
use crate::Word;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub item: Item,
    /// The place of its rule in the grammar, unless it is a leaf. With an ε-rule it has no children.
    pub rule: Option<usize>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
}

/// The root is first. Parents come before their children, and siblings in their order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    pub nodes: Vec<Node>,
}

impl ParseTree {
    pub fn new(root: Item) -> Self {
        Self { nodes: vec![Node { item: root, rule: None, parent: None, children: Vec::new() }] }
    }

    /// Gives a leaf its rule, and returns its children.
    pub fn expand(&mut self, node: usize, rule: usize, right: &[Item]) -> Vec<usize> {
        let children = Vec::from_iter(self.nodes.len()..self.nodes.len() + right.len());
        self.nodes.extend(right.iter().map(|item| Node {
            item: item.clone(),
            rule: None,
            parent: Some(node),
            children: Vec::new(),
        }));
        (self.nodes[node].rule, self.nodes[node].children) = (Some(rule), children.clone());
        children
    }

    /// The nodes from `top` down, each before its children, starting from that side.
    pub fn walk(&self, top: usize, side: Side) -> Vec<usize> {
        let (mut order, mut pending) = (Vec::new(), vec![top]);
        while let Some(node) = pending.pop() {
            order.push(node);
            let children = self.nodes[node].children.iter();
            if side == Side::Left {
                pending.extend(children.rev())
            } else {
                pending.extend(children)
            }
        }
        order
    }

    /// The nodes in the order in which the leftmost or the rightmost derivation replaces them.
    pub fn derivation(&self, side: Side) -> Vec<usize> {
        self.walk(0, side).into_iter().filter(|&node| self.nodes[node].rule.is_some()).collect()
    }

    pub fn leaves(&self, top: usize) -> Vec<usize> {
        self.walk(top, Side::Left)
            .into_iter()
            .filter(|&node| self.nodes[node].rule.is_none())
            .collect()
    }

    pub fn spell(&self, leaves: &[usize]) -> Word {
        leaves.iter().map(|&leaf| self.nodes[leaf].item.symbol().clone()).collect()
    }
}
