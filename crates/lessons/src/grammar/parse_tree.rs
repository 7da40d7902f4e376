//! A parse tree on a panel.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::ParseTree;

use crate::builder::{LessonBuilder, Tree};
use crate::lesson::PartId;

/// The parts of a tree's picture, by node. A tree that is not drawn has none.
pub struct DrawnTree {
    /// Each node's label, and then any line from its parent.
    pub nodes: Vec<Vec<PartId>>,
    /// All that each node's rule adds to the picture.
    pub below: Vec<Vec<PartId>>,
}

impl DrawnTree {
    pub fn label(&self, node: usize) -> Option<PartId> {
        self.nodes[node].first().copied()
    }

    /// Returns a node's label, and all that its rule adds.
    pub fn label_and_below(&self, node: usize) -> Vec<PartId> {
        self.label(node).into_iter().chain(self.below[node].iter().copied()).collect()
    }
}

/// Draws the tree, with a leaf ε under each node that has an ε-rule.
pub fn draw_tree(
    builder: &mut LessonBuilder,
    title: impl Into<Prose>,
    formatter: &MathFormatter,
    tree: &ParseTree,
) -> DrawnTree {
    let mut picture = Tree::default();
    let mut parents = Vec::new();
    for node in &tree.nodes {
        picture.add(formatter.item(&node.item), node.parent);
        parents.push(node.parent);
    }
    for (index, node) in tree.nodes.iter().enumerate() {
        if node.rule.is_some() && node.children.is_empty() {
            picture.add(formatter.empty(), Some(index));
            parents.push(Some(index));
        }
    }

    let nodes = builder.tree(title, &picture);
    let mut below = vec![Vec::new(); tree.nodes.len()];
    for (parent, parts) in parents.into_iter().zip(&nodes) {
        if let Some(parent) = parent {
            below[parent].extend(parts);
        }
    }
    DrawnTree { nodes, below }
}
