//! Searches in directed graphs, which are given as each node's list of successors.
//!
//! All take linear time, and none recurses.

use std::collections::VecDeque;

/// Returns each node's distance from the nearest of `sources`, or `None` if none reaches it.
pub fn distances(graph: &[Vec<u32>], sources: impl IntoIterator<Item = u32>) -> Vec<Option<u32>> {
    let mut distances = vec![None; graph.len()];
    let mut queue: VecDeque<_> = sources.into_iter().map(|source| (source, 0)).collect();
    while let Some((node, distance)) = queue.pop_front() {
        if distances[node as usize].is_none() {
            distances[node as usize] = Some(distance);
            queue.extend(graph[node as usize].iter().map(|&next| (next, distance + 1)));
        }
    }
    distances
}

/// Returns the graph with every edge turned round.
pub fn reversed(graph: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut predecessors = vec![Vec::new(); graph.len()];
    for (node, successors) in graph.iter().enumerate() {
        for &next in successors {
            predecessors[next as usize].push(node as u32);
        }
    }
    predecessors
}

/// Returns the number of each node's strongly connected component. No edge leads to a component
/// with a lower number.
///
/// This is Kosaraju's algorithm. The node that a depth-first search finishes last lies in a
/// component that no edge enters, so a search against the edges from there finds just that
/// component. The same then holds for the nodes that remain.
pub fn components(graph: &[Vec<u32>]) -> Vec<u32> {
    const UNASSIGNED: u32 = u32::MAX;
    let predecessors = reversed(graph);
    let mut component_of = vec![UNASSIGNED; graph.len()];
    let mut component = 0;
    for root in postorder(graph).into_iter().rev() {
        if component_of[root] != UNASSIGNED {
            continue;
        }
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if component_of[node] == UNASSIGNED {
                component_of[node] = component;
                pending.extend(predecessors[node].iter().map(|&previous| previous as usize));
            }
        }
        component += 1;
    }
    component_of
}

/// Returns all nodes, in the order in which a depth-first search finishes them.
fn postorder(graph: &[Vec<u32>]) -> Vec<usize> {
    enum Visit {
        Enter(usize),
        Finish(usize),
    }

    let mut finished = Vec::new();
    let mut entered = vec![false; graph.len()];
    let mut pending: Vec<_> = (0..graph.len()).rev().map(Visit::Enter).collect();
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Enter(node) if entered[node] => {}
            Visit::Enter(node) => {
                entered[node] = true;
                pending.push(Visit::Finish(node));
                pending.extend(graph[node].iter().map(|&next| Visit::Enter(next as usize)));
            }
            Visit::Finish(node) => finished.push(node),
        }
    }
    finished
}
