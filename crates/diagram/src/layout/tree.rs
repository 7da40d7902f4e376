//! Two layouts of a tree from the top down.
//!
//! **Idea.** [`tree_columns`] is compact enough for a narrow panel. It cuts the tree into upright
//! chains of first children, and keeps the first free column at each depth. [`centered_tree`] looks
//! like a textbook's parse tree. It gives each subtree a strip of its own, so that the leaves read
//! from left to right, and centres each parent over its children.
//!
//! **Source.** The first free place at each depth, and parents centred over their children, are
//! from Wetherell and Shannon, "Tidy Drawings of Trees" (1979).
//!
//! **Cost.** Both take linear time, and neither recurses.

/// Returns the column of each node.
///
/// A first child goes straight under its parent, and other branches go as far left as there is
/// room. Deeper branches are placed first, so no connector has to cross one.
pub fn tree_columns(
    count: usize,
    roots: Vec<usize>,
    children: impl Fn(usize) -> Vec<usize>,
) -> Vec<usize> {
    let mut columns = vec![0; count];
    let mut first_free_by_depth: Vec<usize> = Vec::new();
    let mut pending: Vec<_> = roots.into_iter().rev().map(|root| (root, 0)).collect();
    while let Some((top, top_depth)) = pending.pop() {
        // Follow first children down to a leaf. Each of their siblings starts another chain.
        let mut chain = vec![top];
        let mut node = top;
        while let Some((&first, siblings)) = children(node).split_first() {
            for &sibling in siblings.iter().rev() {
                pending.push((sibling, top_depth + chain.len()));
            }
            chain.push(first);
            node = first;
        }

        // The chain takes the first column that is free at all of its depths.
        let end_depth = top_depth + chain.len();
        if first_free_by_depth.len() < end_depth {
            first_free_by_depth.resize(end_depth, 0);
        }
        let first_free = &mut first_free_by_depth[top_depth..end_depth];
        let column = first_free.iter().copied().max().unwrap_or(0);
        first_free.fill(column + 1);
        for node in chain {
            columns[node] = column;
        }
    }
    columns
}

/// Returns the x of the middle and the depth of each node.
///
/// Parents must come before their children, and siblings in their order.
pub fn centered_tree(parents: &[Option<usize>], widths: &[f64]) -> Vec<(f64, usize)> {
    let mut nodes: Vec<Node> = parents
        .iter()
        .zip(widths)
        .map(|(&parent, &width)| Node { parent, width, ..Node::default() })
        .collect();
    measure_strips(&mut nodes);
    place_strips(&mut nodes);
    centre_parents(&mut nodes);
    nodes.iter().map(|node| (node.middle, node.depth)).collect()
}

#[derive(Clone, Copy, Default)]
struct Node {
    parent: Option<usize>,
    width: f64,
    /// The total width of the children's strips.
    children_width: f64,
    /// The width of the strip that holds the node and everything below it.
    strip_width: f64,
    middle: f64,
    depth: usize,
}

/// Finds the width of each strip, from the leaves up.
fn measure_strips(nodes: &mut [Node]) {
    for index in (0..nodes.len()).rev() {
        let strip_width = nodes[index].width.max(nodes[index].children_width);
        nodes[index].strip_width = strip_width;
        if let Some(parent) = nodes[index].parent {
            nodes[parent].children_width += strip_width;
        }
    }
}

/// Sets the strips of siblings side by side, from the root down, with each node amid its strip.
fn place_strips(nodes: &mut [Node]) {
    let mut next_child_left = vec![0.0; nodes.len()];
    for index in 0..nodes.len() {
        let Node { parent, strip_width, children_width, .. } = nodes[index];
        let mut left = 0.0;
        if let Some(parent) = parent {
            next_child_left[parent] += strip_width;
            left = next_child_left[parent] - strip_width;
            nodes[index].depth = nodes[parent].depth + 1;
        }
        next_child_left[index] = left + (strip_width - children_width) / 2.0;
        nodes[index].middle = left + strip_width / 2.0;
    }
}

/// Moves each parent midway between its first and its last child, as far as its strip allows.
fn centre_parents(nodes: &mut [Node]) {
    let mut outer_children: Vec<Option<(f64, f64)>> = vec![None; nodes.len()];
    for (index, node) in nodes.iter_mut().enumerate().rev() {
        // A node that fills more than half of its strip stays in the middle of it.
        if let Some((first, last)) = outer_children[index]
            && node.width * 2.0 <= node.strip_width
        {
            let slack = (node.strip_width - node.width) / 2.0;
            let midway = f64::midpoint(first, last);
            node.middle = midway.clamp(node.middle - slack, node.middle + slack);
        }
        // Siblings come by from the last to the first.
        if let Some(parent) = node.parent {
            let last = outer_children[parent].map_or(node.middle, |(_, last)| last);
            outer_children[parent] = Some((node.middle, last));
        }
    }
}
