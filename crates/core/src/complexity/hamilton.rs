//! Reduces vertex cover to Hamiltonian cycle.
//!
//! **Idea.** Each edge becomes a *gadget* of two *rows*, one for each of its ends:
//!
//! ```text
//! a1 - a2 - a3 - a4 - a5 - a6      with the edges a1 - b3, b1 - a3,
//! b1 - b2 - b3 - b4 - b5 - b6      a4 - b6 and b4 - a6 across
//! ```
//!
//! A cycle can take each row on a pass of its own, or both on one pass, and either way it leaves by
//! the row that it entered. The rows of each vertex are linked into a *chain*, and k *selectors*
//! are joined to both ends of every chain. So a cycle runs along k chains, and it reaches every
//! gadget exactly if their vertices cover every edge.
//!
//! **Source.** Garey and Johnson, *Computers and Intractability* (1979), section 3.1.4.
//!
//! **Cost.** For n vertices and m edges, the result has at most 12m + k vertices and 16m + 2kn
//! edges.

use std::ops::Range;

use super::graph::{Graph, GraphSize};
use super::problems::{Instance, Question};

pub const ROW_LENGTH: usize = 6;
pub const GADGET_SIZE: usize = 2 * ROW_LENGTH;
/// A gadget has 14 edges, and each of its two rows may have a link to the row before it.
const MAX_EDGES_PER_GADGET: usize = 16;
/// Each row has an edge from these offsets in it to those in the other row.
const CROSSINGS: [[usize; 2]; 2] = [[0, 2], [3, 5]];

/// The result of the reduction. The vertices of the gadgets come first, in the order of the edges.
pub struct Gadgets {
    pub target: Instance,
    /// The rows of each vertex of the source, in order.
    pub chains: Vec<Vec<Row>>,
    pub selectors: Range<usize>,
}

/// Half of a gadget.
#[derive(Clone, Copy, PartialEq)]
pub struct Row {
    first: usize,
}

impl Row {
    /// Returns the row that holds a vertex of a gadget.
    pub fn containing(vertex: usize) -> Self {
        Self { first: vertex - vertex % ROW_LENGTH }
    }

    pub fn last(self) -> usize {
        self.first + ROW_LENGTH - 1
    }

    fn vertices(self) -> Range<usize> {
        self.first..self.first + ROW_LENGTH
    }

    /// Returns the other row of the same gadget.
    fn opposite(self) -> Self {
        let is_upper = self.first.is_multiple_of(GADGET_SIZE);
        Self { first: if is_upper { self.first + ROW_LENGTH } else { self.first - ROW_LENGTH } }
    }

    /// Adds the vertices of a row, with its edges along and across.
    fn add_to(graph: &mut Graph, name: &str) -> Self {
        let row = Self { first: graph.vertex_count() };
        graph.names.extend((1..=ROW_LENGTH).map(|number| format!("{name}{number}")));
        for vertex in row.first..row.last() {
            graph.join([vertex, vertex + 1]);
        }
        for [here, there] in CROSSINGS {
            graph.join([row.first + here, row.opposite().first + there]);
        }
        row
    }
}

impl Gadgets {
    /// Returns a bound on the size of the graph that [`Self::of`] makes.
    pub fn max_size(source: &Instance) -> GraphSize {
        let vertex_count = source.graph.vertex_count();
        let edge_count = source.graph.edges.len();
        let selectors = source.k.min(vertex_count as u64) as usize;
        GraphSize {
            vertices: GADGET_SIZE * edge_count + selectors,
            edges: MAX_EDGES_PER_GADGET * edge_count + 2 * selectors * vertex_count,
        }
    }

    /// Reduces an instance of vertex cover. Returns `None` if it has no edges to cover.
    pub fn of(source: &Instance) -> Option<Self> {
        if source.graph.edges.is_empty() {
            return None;
        }
        let mut graph = Graph::default();
        let mut chains: Vec<Vec<Row>> = vec![Vec::new(); source.graph.vertex_count()];
        for (number, ends) in (1..).zip(source.graph.edges.keys()) {
            for (letter, &vertex) in ['a', 'b'].into_iter().zip(ends) {
                let row = Row::add_to(&mut graph, &format!("e{number}{letter}"));
                if let Some(previous) = chains[vertex].last() {
                    graph.join([previous.last(), row.first]);
                }
                chains[vertex].push(row);
            }
        }

        // Each selector needs a chain of its own to lead into.
        let used_chains: Vec<_> = chains.iter().filter(|chain| !chain.is_empty()).collect();
        let selector_count = source.k.min(used_chains.len() as u64) as usize;
        let selectors = graph.vertex_count()..graph.vertex_count() + selector_count;
        for (number, selector) in (1..).zip(selectors.clone()) {
            graph.names.push(format!("s{number}"));
            for chain in &used_chains {
                graph.join([selector, chain[0].first]);
                graph.join([selector, chain[chain.len() - 1].last()]);
            }
        }
        let target = Instance { graph, question: Question::Cycle, k: 0 };
        Some(Self { target, chains, selectors })
    }

    /// Returns a cover with exactly one vertex for each selector. It drops the vertices without
    /// edges, and adds others as needed.
    pub fn padded(&self, cover: &[usize]) -> Vec<usize> {
        let mut padded = cover.to_vec();
        padded.extend((0..self.chains.len()).filter(|vertex| !cover.contains(vertex)));
        padded.retain(|&vertex| !self.chains[vertex].is_empty());
        padded.truncate(self.selectors.len());
        padded
    }

    /// Carries a cover over to a cycle that runs along its chains.
    pub fn cycle_of(&self, cover: &[usize]) -> Vec<usize> {
        let cover = self.padded(cover);
        let is_on_chain = |row| cover.iter().any(|&vertex| self.chains[vertex].contains(&row));
        let mut cycle = Vec::new();
        for (selector, &vertex) in self.selectors.clone().zip(&cover) {
            cycle.push(selector);
            for &row in &self.chains[vertex] {
                let middle = row.first + ROW_LENGTH / 2;
                cycle.extend(row.first..middle);
                // A row that gets no pass of its own is taken on the way.
                if !is_on_chain(row.opposite()) {
                    cycle.extend(row.opposite().vertices());
                }
                cycle.extend(middle..=row.last());
            }
        }
        cycle
    }

    /// Carries a cycle back, to the vertices whose chains it enters from a selector.
    pub fn cover_of(&self, cycle: &[usize]) -> Vec<usize> {
        let has_selector = |leg: &[usize; 2]| leg.iter().any(|end| self.selectors.contains(end));
        let ends: Vec<_> = Graph::cycle_legs(cycle).filter(has_selector).flatten().collect();
        let is_entered = |chain: &[Row]| chain.first().is_some_and(|row| ends.contains(&row.first));
        (0..self.chains.len()).filter(|&vertex| is_entered(&self.chains[vertex])).collect()
    }
}
