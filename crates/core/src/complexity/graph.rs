//! Undirected graphs with weights.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

/// A graph without directions or loops.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    /// The name of each vertex.
    pub names: Vec<String>,
    /// The weight of each edge, by its two ends. The smaller end comes first.
    pub edges: IndexMap<[usize; 2], u64, FxBuildHasher>,
}

/// A bound on the size of a graph that is yet to be made.
#[derive(Clone, Copy)]
pub struct GraphSize {
    pub vertices: usize,
    pub edges: usize,
}

/// An edge, as it is seen from one of its ends.
#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    pub vertex: usize,
    /// The index in [`Graph::edges`].
    pub edge: usize,
}

impl GraphSize {
    /// Returns a bound for any graph with so many vertices.
    pub fn dense(vertices: usize) -> Self {
        Self { vertices, edges: vertices.saturating_mul(vertices) / 2 }
    }
}

impl Graph {
    /// The weight of an edge that is given none.
    pub const UNIT_WEIGHT: u64 = 1;

    pub fn without_edges(names: Vec<String>) -> Self {
        Self { names, ..Self::default() }
    }

    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    pub fn vertex_named(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| known == name)
    }

    pub fn join(&mut self, ends: [usize; 2]) {
        self.join_with_weight(ends, Self::UNIT_WEIGHT);
    }

    pub fn join_with_weight(&mut self, [a, b]: [usize; 2], weight: u64) {
        self.edges.insert([a.min(b), a.max(b)], weight);
    }

    /// Returns the weight of the edge between two vertices, if they have one.
    pub fn weight(&self, [a, b]: [usize; 2]) -> Option<u64> {
        self.edges.get(&[a.min(b), a.max(b)]).copied()
    }

    pub fn are_joined(&self, ends: [usize; 2]) -> bool {
        self.weight(ends).is_some()
    }

    /// Returns every two vertices in order, each pair with the smaller first.
    pub fn pairs(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let count = self.vertex_count();
        (0..count).flat_map(move |a| (a + 1..count).map(move |b| [a, b]))
    }

    /// Returns the pairs of vertices that have no edge.
    pub fn missing_edges(&self) -> impl Iterator<Item = [usize; 2]> {
        self.pairs().filter(|&pair| !self.are_joined(pair))
    }

    /// Returns the vertices that are not `chosen`.
    pub fn others(&self, chosen: &[usize]) -> Vec<usize> {
        (0..self.vertex_count()).filter(|vertex| !chosen.contains(vertex)).collect()
    }

    /// Returns the neighbours of each vertex.
    pub(super) fn neighbours(&self) -> Vec<Vec<Neighbour>> {
        let mut neighbours = vec![Vec::new(); self.vertex_count()];
        for (edge, &[a, b]) in self.edges.keys().enumerate() {
            neighbours[a].push(Neighbour { vertex: b, edge });
            neighbours[b].push(Neighbour { vertex: a, edge });
        }
        neighbours
    }

    /// Returns each vertex of a path with the next one.
    pub fn path_legs(path: &[usize]) -> impl Iterator<Item = [usize; 2]> {
        path.windows(2).map(|leg| [leg[0], leg[1]])
    }

    /// Returns each vertex of a cycle with the next one, and the last with the first.
    pub fn cycle_legs(cycle: &[usize]) -> impl Iterator<Item = [usize; 2]> {
        cycle.iter().zip(cycle.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
    }
}
