//! Clique, vertex cover, Hamiltonian cycle and tour, and the check of a certificate for each.

use serde::{Deserialize, Serialize};

use super::graph::Graph;

/// A cycle uses no edge twice, so it needs this many vertices.
pub(super) const MIN_CYCLE_LENGTH: usize = 3;

/// What is asked about a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Question {
    /// Has it a clique of at least k vertices?
    Clique,
    /// Has it a vertex cover of at most k vertices?
    Cover,
    /// Has it a Hamiltonian cycle?
    Cycle,
    /// Has it a Hamiltonian cycle that weighs at most k?
    Tour,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub graph: Graph,
    pub question: Question,
    /// The bound in the question. That for a Hamiltonian cycle ignores it.
    pub k: u64,
}

/// Why a list of vertices is no certificate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    Repeated(usize),
    NotJoined([usize; 2]),
    Uncovered([usize; 2]),
    Unvisited(usize),
    TooFewForCycle,
    CliqueTooSmall { size: u64 },
    CoverTooLarge { size: u64 },
    TourTooLong { length: u64 },
}

impl Question {
    /// Each question with its name in files, in the order of the declaration.
    pub const NAMED: [(Self, &str); 4] = [
        (Self::Clique, "clique"),
        (Self::Cover, "vertex cover"),
        (Self::Cycle, "hamiltonian cycle"),
        (Self::Tour, "tour"),
    ];

    /// Returns its name in files.
    pub fn key(self) -> &'static str {
        let (_, key) = Self::NAMED[self as usize];
        key
    }

    /// Returns the question with this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let (question, _) = Self::NAMED.iter().find(|(_, key)| key.eq_ignore_ascii_case(name))?;
        Some(*question)
    }

    /// Tells whether a certificate is a cycle, and not a set.
    pub fn is_ordered(self) -> bool {
        matches!(self, Self::Cycle | Self::Tour)
    }
}

impl Instance {
    /// Checks that the `chosen` vertices are a certificate, or else gives their first flaw.
    pub fn check(&self, chosen: &[usize]) -> Result<(), Flaw> {
        let mut is_chosen = vec![false; self.graph.vertex_count()];
        for &vertex in chosen {
            if is_chosen[vertex] {
                return Err(Flaw::Repeated(vertex));
            }
            is_chosen[vertex] = true;
        }
        match self.question {
            Question::Clique => self.check_clique(chosen),
            Question::Cover => self.check_cover(chosen, &is_chosen),
            Question::Cycle => self.check_cycle(chosen, &is_chosen),
            Question::Tour => {
                self.check_cycle(chosen, &is_chosen)?;
                let legs = Graph::cycle_legs(chosen);
                let length = legs.filter_map(|leg| self.graph.weight(leg)).sum();
                if length > self.k { Err(Flaw::TourTooLong { length }) } else { Ok(()) }
            }
        }
    }

    fn check_joined(&self, pair: [usize; 2]) -> Result<(), Flaw> {
        if self.graph.are_joined(pair) { Ok(()) } else { Err(Flaw::NotJoined(pair)) }
    }

    fn check_clique(&self, chosen: &[usize]) -> Result<(), Flaw> {
        for (index, &vertex) in chosen.iter().enumerate() {
            for &earlier in &chosen[..index] {
                self.check_joined([earlier, vertex])?;
            }
        }
        let size = chosen.len() as u64;
        if size < self.k { Err(Flaw::CliqueTooSmall { size }) } else { Ok(()) }
    }

    fn check_cover(&self, chosen: &[usize], is_chosen: &[bool]) -> Result<(), Flaw> {
        for &[a, b] in self.graph.edges.keys() {
            if !is_chosen[a] && !is_chosen[b] {
                return Err(Flaw::Uncovered([a, b]));
            }
        }
        let size = chosen.len() as u64;
        if size > self.k { Err(Flaw::CoverTooLarge { size }) } else { Ok(()) }
    }

    /// The way back to the start is checked last, since a user may not have finished yet.
    fn check_cycle(&self, chosen: &[usize], is_chosen: &[bool]) -> Result<(), Flaw> {
        for leg in Graph::path_legs(chosen) {
            self.check_joined(leg)?;
        }
        if let Some(vertex) = is_chosen.iter().position(|&is_visited| !is_visited) {
            return Err(Flaw::Unvisited(vertex));
        }
        if chosen.len() < MIN_CYCLE_LENGTH {
            return Err(Flaw::TooFewForCycle);
        }
        self.check_joined([chosen[chosen.len() - 1], chosen[0]])
    }
}
