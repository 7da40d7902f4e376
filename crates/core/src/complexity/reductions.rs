//! Clauses to clique, clique to vertex cover, and Hamiltonian cycle to tour, each with its certificates both ways.

use super::{Cnf, Graph, Instance, Literal, Question};
use crate::Names;

impl Cnf {
    /// Each literal with its clause. These are the vertices of [`Self::to_clique`].
    pub fn occurrences(&self) -> Vec<(usize, Literal)> {
        self.clauses
            .iter()
            .enumerate()
            .flat_map(|(place, clause)| clause.iter().map(move |&literal| (place, literal)))
            .collect()
    }

    /// The vertices of the first clause are a1, a2, a3, those of the second b1, b2, b3, and so on.
    pub fn to_clique(&self) -> Instance {
        let letter = |place: usize| Names::letter(place % 26).to_lowercase().repeat(place / 26 + 1);
        let names = self.clauses.iter().enumerate().flat_map(|(place, clause)| {
            (1..=clause.len()).map(move |number| format!("{}{number}", letter(place)))
        });
        let (mut graph, all) =
            (Graph { names: names.collect(), ..Graph::default() }, self.occurrences());
        graph
            .pairs()
            .filter(|&[a, b]| all[a].0 != all[b].0 && all[a].1 != !all[b].1)
            .for_each(|[a, b]| graph.join(a, b, 1));
        Instance { graph, question: Question::Clique, k: self.clauses.len() as u64 }
    }

    pub fn clique_of(&self, assignment: &[bool]) -> Vec<usize> {
        let mut chosen = Vec::from_iter(
            self.occurrences().into_iter().enumerate().filter(|own| own.1.1.holds(assignment)),
        );
        chosen.dedup_by_key(|own| own.1.0);
        chosen.into_iter().map(|own| own.0).collect()
    }

    pub fn assignment_of(&self, clique: &[usize]) -> Vec<bool> {
        let (mut assignment, all) = (vec![false; self.names.len()], self.occurrences());
        clique
            .iter()
            .map(|&vertex| all[vertex].1)
            .for_each(|Literal(variable, sign)| assignment[variable] = sign);
        assignment
    }
}

impl Graph {
    /// Carries a clique to a cover of the complement, and back.
    pub fn others(&self, chosen: &[usize]) -> Vec<usize> {
        (0..self.names.len()).filter(|vertex| !chosen.contains(vertex)).collect()
    }
}

impl Instance {
    /// `None` if k is more than the number of vertices.
    pub fn clique_to_cover(&self) -> Option<Self> {
        let edges = self
            .graph
            .pairs()
            .filter(|&pair| self.graph.weight(pair).is_none())
            .map(|pair| (pair, 1))
            .collect();
        Some(Self {
            graph: Graph { names: self.graph.names.clone(), edges },
            question: Question::Cover,
            k: (self.graph.names.len() as u64).checked_sub(self.k)?,
        })
    }

    /// The two have the same certificates.
    pub fn cycle_to_tour(&self) -> Self {
        let edges = self
            .graph
            .pairs()
            .map(|pair| (pair, if self.graph.weight(pair).is_some() { 1 } else { 2 }))
            .collect();
        Self {
            graph: Graph { names: self.graph.names.clone(), edges },
            question: Question::Tour,
            k: self.graph.names.len() as u64,
        }
    }
}
