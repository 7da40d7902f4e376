//! Searches for a Hamiltonian cycle.
//!
//! **Idea.** The SAT solver chooses exactly two edges at each vertex, which splits the graph into
//! cycles. If there are several, each gets a clause that says that some chosen edge leaves its
//! vertices, and the solver is asked again.
//!
//! **Source.** These are the constraints against subtours in Dantzig, Fulkerson and Johnson,
//! "Solution of a Large-Scale Traveling-Salesman Problem" (1954).
//!
//! **Cost.** There are exponentially many such clauses, but few are usually needed. Both the calls
//! of the solver and its dead ends are counted against the budget.

use crate::SizeLimit;
use crate::budgets::labs::SOLVED_EDGES_PER_SIZE;
use crate::complexity::cnf::Literal;
use crate::complexity::graph::{Graph, Neighbour};
use crate::complexity::sat::{Answer, Solver};

pub fn find(graph: &Graph, size_limit: SizeLimit) -> Answer<Vec<usize>> {
    let neighbours = graph.neighbours();
    let is_chosen = |neighbour: &Neighbour| Literal::positive(neighbour.edge);
    let mut solver = Solver::new(graph.edges.len(), size_limit);
    for around in &neighbours {
        let edges: Vec<_> = around.iter().map(is_chosen).collect();
        solver.require_at_most(2, &edges);
        solver.require_at_least_two(&edges);
    }

    let cost_per_call = 1 + graph.edges.len() / SOLVED_EDGES_PER_SIZE;
    for _ in 0..=size_limit.max / cost_per_call {
        let chosen = match solver.solve() {
            Answer::Yes(chosen) => chosen,
            Answer::No => return Answer::No,
            Answer::Undecided => return Answer::Undecided,
        };
        // Each cycle is known by the vertex that it starts at.
        let mut cycle_of = vec![None; graph.vertex_count()];
        for start in 0..graph.vertex_count() {
            if cycle_of[start].is_some() {
                continue;
            }
            let cycle = follow(start, &chosen, &neighbours, &mut cycle_of);
            if cycle.len() == graph.vertex_count() {
                return Answer::Yes(cycle);
            }
            let touching = cycle.iter().flat_map(|&vertex| &neighbours[vertex]);
            let leaving = touching.filter(|neighbour| cycle_of[neighbour.vertex] != Some(start));
            solver.add_clause(leaving.map(is_chosen));
        }
    }
    Answer::Undecided
}

/// Follows the `chosen` edges from `start`. Returns the vertices on the way, and notes them in
/// `cycle_of`.
fn follow(
    start: usize,
    chosen: &[bool],
    neighbours: &[Vec<Neighbour>],
    cycle_of: &mut [Option<usize>],
) -> Vec<usize> {
    let mut cycle = Vec::new();
    let mut vertex = start;
    loop {
        cycle.push(vertex);
        cycle_of[vertex] = Some(start);
        let leads_on = |next: &&Neighbour| chosen[next.edge] && cycle_of[next.vertex].is_none();
        match neighbours[vertex].iter().find(leads_on) {
            Some(next) => vertex = next.vertex,
            None => return cycle,
        }
    }
}
