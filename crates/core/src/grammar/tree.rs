//! Parse trees, and the derivations that they stand for.

use super::{Item, Side};
use crate::Word;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub item: Item,
    /// The rule that replaces the item. A leaf has none, and a node with an ε-rule has no children.
    pub rule: Option<usize>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
}

/// A parse tree. A node is known by its index in `nodes`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    /// The root is first. Parents come before their children, and siblings in their order.
    pub nodes: Vec<Node>,
}

/// One step of the derivation that a tree stands for.
pub struct DerivationStep {
    /// The node that is replaced by its children.
    pub node: usize,
    /// Where that node stood in the sentential form.
    pub place: usize,
    /// The sentential form after the step.
    pub form: Vec<Item>,
}

impl Node {
    #[inline(always)]
    pub(super) fn leaf(item: Item, parent: Option<usize>) -> Self {
        Self { item, rule: None, parent, children: Vec::new() }
    }
}

impl ParseTree {
    pub const ROOT: usize = 0;

    /// Makes a tree that has only its root.
    pub fn new(root: Item) -> Self {
        Self { nodes: vec![Node::leaf(root, None)] }
    }

    /// Gives a leaf its rule, whose right side is `right`, and returns its new children.
    pub fn expand(&mut self, node: usize, rule: usize, right: &[Item]) -> Vec<usize> {
        let first_child = self.nodes.len();
        self.nodes.extend(right.iter().map(|item| Node::leaf(item.clone(), Some(node))));
        let children: Vec<_> = (first_child..self.nodes.len()).collect();
        self.nodes[node].rule = Some(rule);
        self.nodes[node].children.clone_from(&children);
        children
    }

    /// Returns the nodes from `top` down, each before its children, starting from that side.
    pub fn walk(&self, top: usize, side: Side) -> Vec<usize> {
        let mut order = Vec::new();
        let mut pending = vec![top];
        while let Some(node) = pending.pop() {
            order.push(node);
            let children = self.nodes[node].children.iter();
            match side {
                Side::Left => pending.extend(children.rev()),
                Side::Right => pending.extend(children),
            }
        }
        order
    }

    /// Returns the nodes in the order in which the leftmost or rightmost derivation replaces them.
    pub fn derivation(&self, side: Side) -> Vec<usize> {
        let mut nodes = self.walk(Self::ROOT, side);
        nodes.retain(|&node| self.nodes[node].rule.is_some());
        nodes
    }

    /// Returns the steps of that derivation. Each form is made only when it is asked for.
    pub fn derivation_steps(&self, side: Side) -> impl Iterator<Item = DerivationStep> {
        let mut frontier = vec![Self::ROOT];
        self.derivation(side).into_iter().map(move |node| {
            let place = frontier.iter().position(|&other| other == node).unwrap_or(0);
            frontier.splice(place..=place, self.nodes[node].children.iter().copied());
            DerivationStep { node, place, form: self.items(&frontier) }
        })
    }

    /// Returns how many steps the leftmost derivations of the two trees share before they part.
    pub fn shared_steps(&self, other: &Self) -> usize {
        let steps = self.derivation(Side::Left).into_iter().zip(other.derivation(Side::Left));
        steps.take_while(|&(a, b)| self.nodes[a].rule == other.nodes[b].rule).count()
    }

    /// Returns the leaves under `top`, from left to right.
    pub fn leaves(&self, top: usize) -> Vec<usize> {
        let mut nodes = self.walk(top, Side::Left);
        nodes.retain(|&node| self.nodes[node].rule.is_none());
        nodes
    }

    pub fn items(&self, nodes: &[usize]) -> Vec<Item> {
        nodes.iter().map(|&node| self.nodes[node].item.clone()).collect()
    }

    pub fn spell(&self, leaves: &[usize]) -> Word {
        leaves.iter().map(|&leaf| self.nodes[leaf].item.symbol().clone()).collect()
    }
}
