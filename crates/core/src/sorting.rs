//! One small sort for everything that an embedded player runs. Each use of the standard one adds 4 KB of wasm.

/// The items in the order of `precedes`, equal ones as they came.
pub fn sorted<T>(items: impl IntoIterator<Item = T>, precedes: impl Fn(&T, &T) -> bool) -> Vec<T> {
    let items: Vec<T> = items.into_iter().collect();
    if items.len() < 2 {
        return items;
    }
    let order = order(items.len(), &|a, b| precedes(&items[a], &items[b]));
    let mut items: Vec<_> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|index| items[index].take()).collect()
}

#[inline(never)]
fn order(count: usize, precedes: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| precedes(b, a).cmp(&precedes(a, b)));
    order
}

/// A B-tree of the items. Collecting into one would bring in another sort.
pub fn inserted<T, Tree: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> Tree {
    let mut tree = Tree::default();
    tree.extend(items);
    tree
}
