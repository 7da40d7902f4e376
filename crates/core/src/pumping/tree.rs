//! Pumps a parse tree, as in the proof of the pumping lemma for context-free languages.
//!
//! If a variable stands beneath itself, the part of the tree between its two nodes fits wherever
//! the variable does, so it can be left out or repeated. Finding such nodes takes quadratic time.

use std::ops::Range;

use super::split::Split;
use crate::grammar::{Grammar, ParseTree, Side};

const ROOT: usize = 0;

/// Two nodes of one variable on one path of a tree, with different words beneath them.
pub struct RepeatedVariable {
    pub tree: ParseTree,
    pub upper: usize,
    pub lower: usize,
    /// The tree's word as uvxyz, where the upper node derives vxy and the lower one x.
    pub split: Split,
}

pub struct PumpedTree {
    pub tree: ParseTree,
    /// The nodes of the repeated variable, at which the copies are joined.
    pub joints: Vec<usize>,
}

/// A node that is still to be copied into a pumped tree.
struct PendingCopy {
    original: usize,
    copy: usize,
    repetitions_left: usize,
}

impl RepeatedVariable {
    /// Finds the repetition with the shortest vxy.
    pub fn find(tree: ParseTree) -> Option<Self> {
        let spans = spans(&tree);
        let mut pairs = Vec::new();
        for lower in 0..tree.nodes.len() {
            if let Some(upper) = repeating_ancestor(&tree, &spans, lower) {
                pairs.push((upper, lower));
            }
        }
        let (upper, lower) = pairs.into_iter().min_by_key(|&(upper, _)| spans[upper].len())?;
        let cuts = vec![spans[upper].start, spans[lower].start, spans[lower].end, spans[upper].end];
        Some(Self { tree, upper, lower, split: Split(cuts) })
    }

    /// Returns the tree with the part between the two nodes there so many times.
    pub fn pumped(&self, grammar: &Grammar, times: usize) -> PumpedTree {
        let nodes = &self.tree.nodes;
        let mut tree = ParseTree::new(nodes[ROOT].item.clone());
        let mut joints = Vec::new();
        let mut pending = vec![PendingCopy { original: ROOT, copy: ROOT, repetitions_left: times }];
        while let Some(PendingCopy { mut original, copy, mut repetitions_left }) = pending.pop() {
            // Either node is replaced by the upper while repetitions are left, then by the lower.
            if original == self.upper || original == self.lower {
                joints.push(copy);
                original = if repetitions_left > 0 { self.upper } else { self.lower };
                repetitions_left = repetitions_left.saturating_sub(1);
            }
            let Some(rule) = nodes[original].rule else { continue };
            let copies = tree.expand(copy, rule, &grammar.productions[rule].right);
            for (&original, copy) in nodes[original].children.iter().zip(copies) {
                pending.push(PendingCopy { original, copy, repetitions_left });
            }
        }
        PumpedTree { tree, joints }
    }
}

/// Returns the part of the word that each node derives.
fn spans(tree: &ParseTree) -> Vec<Range<usize>> {
    let mut spans = vec![0..0; tree.nodes.len()];
    let mut position = 0;
    for node in tree.walk(ROOT, Side::Left) {
        spans[node] = position..position + tree.leaves(node).len();
        if tree.nodes[node].rule.is_none() {
            position += 1;
        }
    }
    spans
}

/// Returns the nearest node above `lower` that has its variable and derives more of the word.
fn repeating_ancestor(tree: &ParseTree, spans: &[Range<usize>], lower: usize) -> Option<usize> {
    let mut upper = tree.nodes[lower].parent?;
    while tree.nodes[upper].item != tree.nodes[lower].item || spans[upper] == spans[lower] {
        upper = tree.nodes[upper].parent?;
    }
    Some(upper)
}
