//! The graph-structured stack. A node is a symbol, and each path from it down to the bottom is a
//! stack with that symbol on top.

use super::links::LinkId;
use crate::run::SymbolId;

/// An index into [`StackGraph::nodes`].
pub(super) type NodeId = u32;
/// An index into [`StackGraph::edges`].
type EdgeId = u32;

/// The node of the empty stack.
pub(super) const BOTTOM: NodeId = 0;
/// This ends a node's list of edges. It is out of bounds, so looking it up finds nothing.
const NO_EDGE: EdgeId = EdgeId::MAX;

pub(super) struct Node {
    /// Only the bottom has no symbol.
    pub symbol: Option<SymbolId>,
    pub newest_edge: EdgeId,
}

/// An edge says that a node may lie on `below`, where the item `pusher` put it.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub below: NodeId,
    pub pusher: LinkId,
    /// The next edge of the same node.
    pub older: EdgeId,
}

/// The edges of all nodes are linked lists in one vector, so that a push allocates nothing.
pub(super) struct StackGraph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

impl StackGraph {
    pub fn new() -> Self {
        Self { nodes: vec![Node { symbol: None, newest_edge: NO_EDGE }], edges: Vec::new() }
    }

    #[inline]
    pub fn add_node(&mut self, symbol: SymbolId) -> NodeId {
        self.nodes.push(Node { symbol: Some(symbol), newest_edge: NO_EDGE });
        self.nodes.len() as NodeId - 1
    }

    #[inline]
    pub fn add_edge(&mut self, node: NodeId, below: NodeId, pusher: LinkId) {
        let node = &mut self.nodes[node as usize];
        let older = node.newest_edge;
        node.newest_edge = self.edges.len() as EdgeId;
        self.edges.push(Edge { below, pusher, older });
    }
}
