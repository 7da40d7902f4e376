//! Searches for a certificate of a problem on a graph.
//!
//! Vertex cover is put to the SAT solver directly, with a variable for each vertex and a clause for
//! each edge. A clique is what a cover of the missing edges leaves out.

mod cycle;
mod tour;

use super::cnf::Literal;
use super::problems::{Instance, MIN_CYCLE_LENGTH, Question};
use super::sat::{Answer, Solver};
use crate::SizeLimit;

impl Instance {
    /// Searches for vertices that pass [`Self::check`].
    pub fn solve(&self, size_limit: SizeLimit) -> Answer<Vec<usize>> {
        let graph = &self.graph;
        let count = graph.vertex_count();
        let k = usize::try_from(self.k).unwrap_or(usize::MAX);
        match self.question {
            Question::Clique if k > count => Answer::No,
            Question::Clique => find_cover(count, graph.missing_edges(), count - k, size_limit)
                .map(|is_in| (0..count).filter(|&vertex| !is_in[vertex]).take(k).collect()),
            Question::Cover => {
                // The order of the edges in a file should not affect which cover is found.
                let edges = graph.pairs().filter(|&pair| graph.are_joined(pair));
                find_cover(count, edges, k, size_limit)
                    .map(|is_in| (0..count).filter(|&vertex| is_in[vertex]).collect())
            }
            Question::Cycle | Question::Tour if count < MIN_CYCLE_LENGTH => Answer::No,
            Question::Cycle => cycle::find(graph, size_limit),
            Question::Tour => tour::find(graph, self.k, size_limit),
        }
    }
}

/// Searches for at most `max_size` vertices that touch all the edges, and tells for each vertex
/// whether it is one of them.
fn find_cover(
    vertex_count: usize,
    edges: impl Iterator<Item = [usize; 2]>,
    max_size: usize,
    size_limit: SizeLimit,
) -> Answer<Vec<bool>> {
    let mut solver = Solver::new(vertex_count, size_limit);
    for ends in edges {
        solver.add_clause(ends.map(Literal::positive));
    }
    let vertices: Vec<_> = (0..vertex_count).map(Literal::positive).collect();
    solver.require_at_most(max_size, &vertices);
    solver.solve()
}
