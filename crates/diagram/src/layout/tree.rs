//! Lays out a tree from the top down, compactly enough for a narrow panel.

/// The column of each node. A first child goes straight under its parent, and other branches go as far left as
/// there is room. Deeper branches are placed first, so no connector has to cross one.
pub fn tree_columns(
    count: usize,
    roots: Vec<usize>,
    children: impl Fn(usize) -> Vec<usize>,
) -> Vec<usize> {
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

/// The middle and the depth of each node, with parents centred over their children and leaves from left to right.
/// Parents come before their children, and siblings in their order.
pub fn centred_tree(parents: &[Option<usize>], widths: &[f64]) -> Vec<(f64, usize)> {
    let (mut below, mut spans) = (vec![0.0; parents.len()], widths.to_vec());
    for (node, parent) in parents.iter().enumerate().rev() {
        spans[node] = spans[node].max(below[node]);
        parent.inspect(|&parent| below[parent] += spans[node]);
    }
    // Where each node's next child starts.
    let (mut free, mut places) = (vec![0.0; parents.len()], Vec::<(f64, usize)>::new());
    for (node, parent) in parents.iter().enumerate() {
        let (left, depth) = parent.map_or((0.0, 0), |parent| {
            free[parent] += spans[node];
            (free[parent] - spans[node], places[parent].1 + 1)
        });
        free[node] = left + (spans[node] - below[node]) / 2.0;
        places.push((left + spans[node] / 2.0, depth));
    }
    let mut outermost = vec![None::<(f64, f64)>; parents.len()];
    for (node, parent) in parents.iter().enumerate().rev() {
        if let Some((first, last)) = outermost[node].filter(|_| widths[node] * 2.0 <= spans[node]) {
            let slack = (spans[node] - widths[node]) / 2.0;
            places[node].0 =
                f64::midpoint(first, last).clamp(places[node].0 - slack, places[node].0 + slack);
        }
        parent.inspect(|&parent| {
            outermost[parent] =
                Some((places[node].0, outermost[parent].map_or(places[node].0, |ends| ends.1)))
        });
    }
    places
}
