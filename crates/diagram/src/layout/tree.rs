//! Lays out a tree from the top down.

/// The column of each node, in halves: leaves take turns from the left, and a parent sits midway over its children.
pub fn tree_columns<'a>(
    count: usize,
    roots: std::ops::Range<usize>,
    children: impl Fn(usize) -> &'a [usize],
) -> Vec<usize> {
    let mut columns = vec![0; count];
    let mut next_leaf = 0;
    let mut pending: Vec<_> = roots.rev().map(|root| (root, false)).collect();
    while let Some((node, children_are_placed)) = pending.pop() {
        match *children(node) {
            [] => {
                columns[node] = next_leaf;
                next_leaf += 2;
            }
            [only] if children_are_placed => columns[node] = columns[only],
            [first, .., last] if children_are_placed => columns[node] = (columns[first] + columns[last]) / 2,
            ref all => {
                pending.push((node, true));
                pending.extend(all.iter().rev().map(|&child| (child, false)));
            }
        }
    }
    columns
}
