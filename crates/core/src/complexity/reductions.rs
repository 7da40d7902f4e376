//! Reduces clauses to clique, clique to vertex cover, and Hamiltonian cycle to tour, and carries
//! certificates both ways.

use super::cnf::{Cnf, Literal};
use super::graph::Graph;
use super::problems::{Instance, Question};
use crate::Names;

const LETTER_COUNT: usize = 26;

/// A literal where it stands in a clause.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub clause: usize,
    pub literal: Literal,
}

impl Cnf {
    /// Returns the literals of all clauses in order. They are the vertices of [`Self::to_clique`].
    pub fn occurrences(&self) -> Vec<Occurrence> {
        let mut occurrences = Vec::new();
        for (clause, literals) in self.clauses.iter().enumerate() {
            occurrences.extend(literals.iter().map(|&literal| Occurrence { clause, literal }));
        }
        occurrences
    }

    /// Joins each two occurrences that stand in different clauses and can both be true, and asks
    /// for a clique with one from each clause.
    pub fn to_clique(&self) -> Instance {
        let occurrences = self.occurrences();
        let mut graph = Graph::without_edges(self.occurrence_names());
        for pair in graph.pairs() {
            let [a, b] = pair.map(|vertex| occurrences[vertex]);
            if a.clause != b.clause && a.literal != !b.literal {
                graph.join(pair);
            }
        }
        Instance { graph, question: Question::Clique, k: self.clauses.len() as u64 }
    }

    /// Returns a1, a2, a3 for the first clause, b1, b2, b3 for the second, and after z goes on with
    /// aa and bb.
    fn occurrence_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for (index, clause) in self.clauses.iter().enumerate() {
            let letter = Names::letter(index % LETTER_COUNT).to_lowercase();
            let stem = letter.repeat(index / LETTER_COUNT + 1);
            names.extend((1..=clause.len()).map(|number| format!("{stem}{number}")));
        }
        names
    }

    /// Carries a solution over to [`Self::to_clique`], as the first true literal of each clause.
    pub fn clique_of(&self, assignment: &[bool]) -> Vec<usize> {
        let mut clique = Vec::new();
        let mut first_vertex = 0;
        for clause in &self.clauses {
            if let Some(index) = clause.iter().position(|literal| literal.holds(assignment)) {
                clique.push(first_vertex + index);
            }
            first_vertex += clause.len();
        }
        clique
    }

    /// Carries a clique back. Its literals are made true, and any other variable false.
    pub fn assignment_of(&self, clique: &[usize]) -> Vec<bool> {
        let occurrences = self.occurrences();
        let mut assignment = vec![false; self.names.len()];
        for &vertex in clique {
            let Literal { variable, is_positive } = occurrences[vertex].literal;
            assignment[variable] = is_positive;
        }
        assignment
    }
}

impl Instance {
    /// Asks for a cover of the complement. [`Graph::others`] carries a certificate either way.
    ///
    /// Returns `None` if k is more than the number of vertices.
    pub fn clique_to_cover(&self) -> Option<Self> {
        let k = (self.graph.vertex_count() as u64).checked_sub(self.k)?;
        let mut graph = Graph::without_edges(self.graph.names.clone());
        for pair in self.graph.missing_edges() {
            graph.join(pair);
        }
        Some(Self { graph, question: Question::Cover, k })
    }

    /// Gives each edge the weight 1 and each other pair the weight 2, and asks for a tour that
    /// weighs 1 for each vertex. The two instances have the same certificates.
    pub fn cycle_to_tour(&self) -> Self {
        let mut graph = Graph::without_edges(self.graph.names.clone());
        for pair in graph.pairs() {
            graph.join_with_weight(pair, if self.graph.are_joined(pair) { 1 } else { 2 });
        }
        Self { graph, question: Question::Tour, k: self.graph.vertex_count() as u64 }
    }
}
