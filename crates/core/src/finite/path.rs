//! Recovers one path from the sets of active states, walking from its end to its start.

use super::graph::{Graph, Node, contains, members};
use super::{INTERVAL, SetHistory};
use crate::run::Sym;
use crate::{Branch, RuleId, StateId, Trial};

/// A path to `accepting` at the end of the word or, without one, to a state that got furthest.
pub(super) fn trace_back(trial: &Trial, history: &SetHistory, accepting: Option<Node>) -> Branch {
    let graph = trial.code.graph();
    let mut walk = Walk {
        graph,
        reversed: Vec::with_capacity(history.read),
        queue: Vec::new(),
        queued: vec![false; graph.nodes()],
    };
    let mut node = accepting;
    let mut place = history.read;
    loop {
        let (first, sets) =
            history.sets(trial, place.saturating_sub(1) / INTERVAL * INTERVAL..=place);
        let set_at = |place: usize| &sets[(place - first) * graph.width..][..graph.width];
        while place > first {
            // In the middle of a string label there is no state to end in.
            node = node.or_else(|| {
                members(set_at(place)).next().filter(|&node| (node as usize) < graph.states)
            });
            node = node.map(|node| {
                walk.back(node, set_at(place), Some((trial.input[place - 1], set_at(place - 1))))
            });
            place -= 1;
        }
        if place == 0 {
            let start =
                node.map_or(trial.code.starts[0], |node| StateId(walk.back(node, set_at(0), None)));
            walk.reversed.reverse();
            return Branch { start, rules: walk.reversed };
        }
    }
}

struct Walk<'a> {
    graph: &'a Graph,
    reversed: Vec<RuleId>,
    /// Nodes found by a search against the ε-edges, each with the rule and the entry that it leads on to.
    queue: Vec<(Node, Option<(RuleId, usize)>)>,
    queued: Vec<bool>,
}

impl Walk<'_> {
    /// Goes from `node` in `set` back over ε-edges and then over the symbol read from the set `before`.
    /// With no set before, it goes back to a start state.
    #[inline]
    fn back(&mut self, node: Node, set: &[u64], before: Option<(Sym, &[u64])>) -> Node {
        let graph = self.graph;
        let way_in = |node: Node| match before {
            Some((symbol, before)) => {
                let edge = graph.way_in(node, symbol, before)?;
                // A rule counts once, at the edge that completes it.
                Some((edge.node, ((node as usize) < graph.states).then_some(edge.rule)))
            }
            None => contains(&graph.start, node).then_some((node, None)),
        };
        let (source, rule) = way_in(node).unwrap_or_else(|| self.search(node, set, way_in));
        self.reversed.extend(rule);
        source
    }

    #[inline(never)]
    fn search<T>(&mut self, node: Node, set: &[u64], way_in: impl Fn(Node) -> Option<T>) -> T {
        self.queue.push((node, None));
        self.queued[node as usize] = true;
        let mut index = 0;
        // Every member of a closed set has a way in, so the queue cannot run out.
        let found = loop {
            for edge in self.graph.epsilon_edges_into(self.queue[index].0) {
                if contains(set, edge.node)
                    && !std::mem::replace(&mut self.queued[edge.node as usize], true)
                {
                    self.queue.push((edge.node, Some((edge.rule, index))));
                }
            }
            index += 1;
            if let Some(found) = way_in(self.queue[index].0) {
                break found;
            }
        };
        let mark = self.reversed.len();
        while let Some((rule, next)) = self.queue[index].1 {
            self.reversed.push(rule);
            index = next;
        }
        self.reversed[mark..].reverse();
        self.queue.drain(..).for_each(|(node, _)| self.queued[node as usize] = false);
        found
    }
}
