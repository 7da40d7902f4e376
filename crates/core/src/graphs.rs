//! Searches in directed graphs, given as each node's list of successors. All take linear time and do not recurse.

/// Each node's distance from the nearest of `sources`.
pub fn distances(graph: &[Vec<u32>], sources: impl IntoIterator<Item = u32>) -> Vec<Option<u32>> {
    let mut found = vec![None; graph.len()];
    let mut queue =
        std::collections::VecDeque::from_iter(sources.into_iter().map(|source| (source, 0)));
    while let Some((node, distance)) = queue.pop_front() {
        if found[node as usize].is_none() {
            found[node as usize] = Some(distance);
            queue.extend(graph[node as usize].iter().map(|&next| (next, distance + 1)));
        }
    }
    found
}

pub fn reversed(graph: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut reversed = vec![Vec::new(); graph.len()];
    for (successors, node) in graph.iter().zip(0..) {
        successors.iter().for_each(|&next| reversed[next as usize].push(node));
    }
    reversed
}

/// Each node's strongly connected component, by Kosaraju's method. No edge leads to a component with a lower number.
pub fn components(graph: &[Vec<u32>]) -> Vec<u32> {
    let (mut finished, mut seen) = (Vec::new(), vec![false; graph.len()]);
    let mut path = Vec::from_iter((0..graph.len()).rev().map(|root| (root, false)));
    while let Some((node, is_done)) = path.pop() {
        if is_done {
            finished.push(node);
        } else if !std::mem::replace(&mut seen[node], true) {
            path.push((node, true));
            path.extend(graph[node].iter().map(|&next| (next as usize, false)));
        }
    }
    let (backward, mut numbers, mut count) = (reversed(graph), vec![u32::MAX; graph.len()], 0);
    for root in finished.into_iter().rev() {
        let (mut pending, is_new) = (vec![root], numbers[root] == u32::MAX);
        while let Some(node) = pending.pop() {
            if numbers[node] == u32::MAX {
                numbers[node] = count;
                pending.extend(backward[node].iter().map(|&next| next as usize));
            }
        }
        count += u32::from(is_new);
    }
    numbers
}
