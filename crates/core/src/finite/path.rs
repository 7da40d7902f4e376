//! Recovers one branch from the sets of active states, walking from its end to its start.
//!
//! Every member of an active set got there from the set before, over one symbol and then some
//! ε-edges. So the walk never meets a dead end, and never has to undo a step.

use super::bit_set::{NodeId, contains, members};
use super::graph::BitSetNfa;
use super::history::SetHistory;
use crate::run::SymbolId;
use crate::{Branch, RuleId, StateId, Trial};

/// Returns a branch to `accepting` at the end of the word, or else to a state that got furthest.
pub(super) fn trace_back(trial: &Trial, history: &SetHistory, accepting: Option<NodeId>) -> Branch {
    let nfa = trial.compiled.bit_set_nfa();
    let mut walk = BackwardWalk {
        nfa,
        rules: Vec::with_capacity(history.read),
        queue: Vec::new(),
        is_queued: vec![false; nfa.node_count()],
    };
    let mut current = accepting;
    let mut position = history.read;
    loop {
        let segment = history.segment(trial, position.saturating_sub(1)..=position);
        while position > segment.first_position {
            let set = segment.set_at(position);
            if current.is_none() {
                // A branch cannot end in the middle of a rule. States come first in a set.
                current = members(set).next().filter(|&node| nfa.is_state(node));
            }
            if let Some(node) = current {
                let symbol = trial.input[position - 1];
                let origin = Origin::Step { symbol, before: segment.set_at(position - 1) };
                current = Some(walk.step_back(node, set, origin));
            }
            position -= 1;
        }
        if position == 0 {
            let Some(node) = current else { return trial.empty_branch() };
            let start = StateId(walk.step_back(node, segment.set_at(0), Origin::Start));
            walk.rules.reverse();
            return Branch { start, rules: walk.rules };
        }
    }
}

/// Where an active set came from, before its ε-closure was taken.
#[derive(Clone, Copy)]
enum Origin<'a> {
    Start,
    Step { symbol: SymbolId, before: &'a [u64] },
}

/// How a node got into an active set without an ε-edge.
struct Arrival {
    /// The node that it came from, or itself if it is a start state.
    source: NodeId,
    completed_rule: Option<RuleId>,
}

/// A node that the search against the ε-edges has found.
#[derive(Clone, Copy)]
struct QueueEntry {
    node: NodeId,
    /// The ε-rule that leads on from this node, and the index of the entry that it leads to.
    onward: Option<(RuleId, usize)>,
}

struct BackwardWalk<'a> {
    nfa: &'a BitSetNfa,
    /// The rules passed so far, last first.
    rules: Vec<RuleId>,
    /// These two belong to a single search, and are kept only to spare their allocation.
    queue: Vec<QueueEntry>,
    is_queued: Vec<bool>,
}

impl BackwardWalk<'_> {
    /// Goes from `node` in `set` back over ε-edges and then to `origin`. Returns the node reached.
    #[inline]
    fn step_back(&mut self, node: NodeId, set: &[u64], origin: Origin) -> NodeId {
        let nfa = self.nfa;
        let arrival_at = |node: NodeId| match origin {
            Origin::Step { symbol, before } => {
                let edge = nfa.edge_into(node, symbol, before)?;
                // A rule counts once, at the edge that completes it.
                let completed_rule = nfa.is_state(node).then_some(edge.rule);
                Some(Arrival { source: edge.node, completed_rule })
            }
            Origin::Start => {
                contains(&nfa.start, node).then_some(Arrival { source: node, completed_rule: None })
            }
        };
        let arrival = match arrival_at(node) {
            Some(arrival) => arrival,
            None => self.search_epsilon_edges(node, set, arrival_at),
        };
        if let Some(rule) = arrival.completed_rule {
            self.rules.push(rule);
        }
        arrival.source
    }

    /// Searches breadth first from `node` against the ε-edges within `set`, for a node that has an
    /// arrival, and notes the rules in between. It stays out of line to keep the usual step short.
    #[inline(never)]
    fn search_epsilon_edges(
        &mut self,
        node: NodeId,
        set: &[u64],
        arrival_at: impl Fn(NodeId) -> Option<Arrival>,
    ) -> Arrival {
        self.queue.push(QueueEntry { node, onward: None });
        self.is_queued[node as usize] = true;
        let mut index = 0;
        // Every member of a closed set got there somehow, so the queue cannot run out.
        let arrival = loop {
            for edge in self.nfa.epsilon_edges_into(self.queue[index].node) {
                if contains(set, edge.node) && !self.is_queued[edge.node as usize] {
                    self.is_queued[edge.node as usize] = true;
                    let onward = Some((edge.rule, index));
                    self.queue.push(QueueEntry { node: edge.node, onward });
                }
            }
            index += 1;
            if let Some(arrival) = arrival_at(self.queue[index].node) {
                break arrival;
            }
        };

        // The entries lead forwards, but the rules are kept last first.
        let first_new = self.rules.len();
        while let Some((rule, next)) = self.queue[index].onward {
            self.rules.push(rule);
            index = next;
        }
        self.rules[first_new..].reverse();

        for entry in &self.queue {
            self.is_queued[entry.node as usize] = false;
        }
        self.queue.clear();
        arrival
    }
}
