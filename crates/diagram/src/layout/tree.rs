//! Lays out a tree from the top down, compactly enough for a narrow panel.

/// The column of each node. A first child goes straight under its parent, and other branches go as far left as
/// there is room. Deeper branches are placed first, so no connector has to cross one.
pub fn tree_columns(count: usize, roots: Vec<usize>, children: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    let mut columns = vec![0; count];
    let mut first_free: Vec<usize> = Vec::new();
    let mut pending: Vec<_> = roots.into_iter().rev().map(|root| (root, 0)).collect();
    while let Some((top, depth)) = pending.pop() {
        let mut chain = vec![top];
        while let Some((&first, others)) = children(chain[chain.len() - 1]).split_first() {
            pending.extend(others.iter().rev().map(|&other| (other, depth + chain.len())));
            chain.push(first);
        }
        first_free.resize(first_free.len().max(depth + chain.len() + 1), 0);
        let column = first_free[depth..depth + chain.len()].iter().copied().max().unwrap_or(0);
        first_free[depth..depth + chain.len()].fill(column + 1);
        chain.into_iter().for_each(|node| columns[node] = column);
    }
    columns
}
