//! Clique, vertex cover, Hamiltonian cycle and tour: checking a certificate, and finding one.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::sat::Solver;
use super::{Answer, Literal};
use crate::SizeLimit;

/// Without directions or loops.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub names: Vec<String>,
    /// The smaller end comes first. With their weights.
    pub edges: IndexMap<[usize; 2], u64, FxBuildHasher>,
}

/// The most that a file may hold, and so that a reduction may make.
pub const MOST_VERTICES: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Question {
    /// Of at least k vertices.
    Clique,
    /// Of at most k.
    Cover,
    Cycle,
    /// A Hamiltonian cycle that weighs at most k.
    Tour,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub graph: Graph,
    pub question: Question,
    pub k: u64,
}

/// Why a list of vertices is no certificate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    Repeated(usize),
    NotJoined([usize; 2]),
    Uncovered([usize; 2]),
    Missed(usize),
    /// With its size or its weight.
    Measure(u64),
}

impl Question {
    /// With their names in files.
    pub const NAMED: [(Self, &str); 4] = [
        (Self::Clique, "clique"),
        (Self::Cover, "vertex cover"),
        (Self::Cycle, "hamiltonian cycle"),
        (Self::Tour, "tour"),
    ];

    /// Whether a certificate is a round, and not a set.
    pub fn is_ordered(self) -> bool {
        matches!(self, Self::Cycle | Self::Tour)
    }
}

impl Graph {
    pub fn add_vertex(&mut self, name: String) -> usize {
        self.names.push(name);
        self.names.len() - 1
    }

    pub fn join(&mut self, a: usize, b: usize, weight: u64) {
        self.edges.insert([a.min(b), a.max(b)], weight);
    }

    pub fn weight(&self, [a, b]: [usize; 2]) -> Option<u64> {
        self.edges.get(&[a.min(b), a.max(b)]).copied()
    }

    pub fn pairs(&self) -> impl Iterator<Item = [usize; 2]> + use<> {
        let count = self.names.len();
        (0..count).flat_map(move |a| (a + 1..count).map(move |b| [a, b]))
    }

    /// For each vertex its neighbours, each with the place of the edge.
    pub fn neighbours(&self) -> Vec<Vec<(usize, usize)>> {
        let mut all = vec![Vec::new(); self.names.len()];
        for (edge, &[a, b]) in self.edges.keys().enumerate() {
            all[a].push((b, edge));
            all[b].push((a, edge));
        }
        all
    }

    /// The legs of a closed round.
    pub fn legs(round: &[usize]) -> impl Iterator<Item = [usize; 2]> {
        round.iter().zip(round.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
    }
}

impl Instance {
    pub fn flaw(&self, chosen: &[usize]) -> Option<Flaw> {
        let (graph, size, mut is_chosen) =
            (&self.graph, chosen.len() as u64, vec![false; self.graph.names.len()]);
        if let Some(&vertex) =
            chosen.iter().find(|&&vertex| std::mem::replace(&mut is_chosen[vertex], true))
        {
            return Some(Flaw::Repeated(vertex));
        }
        let is_apart = |pair: &[usize; 2]| graph.weight(*pair).is_none();
        let measure = |value: u64, fits: bool| (!fits).then_some(Flaw::Measure(value));
        match self.question {
            Question::Clique => {
                let mut pairs = chosen
                    .iter()
                    .enumerate()
                    .flat_map(|(place, &b)| chosen[..place].iter().map(move |&a| [a, b]));
                pairs.find(is_apart).map(Flaw::NotJoined).or(measure(size, size >= self.k))
            }
            Question::Cover => graph
                .edges
                .keys()
                .find(|ends| !ends.iter().any(|&end| is_chosen[end]))
                .map(|&ends| Flaw::Uncovered(ends))
                .or(measure(size, size <= self.k)),
            Question::Cycle | Question::Tour => {
                let weight = Graph::legs(chosen).filter_map(|leg| graph.weight(leg)).sum();
                let gap = Graph::legs(chosen)
                    .take(chosen.len().saturating_sub(1))
                    .find(is_apart)
                    .map(Flaw::NotJoined);
                let flaw = gap
                    .or(is_chosen.iter().position(|own| !own).map(Flaw::Missed))
                    .or(measure(size, size >= 3));
                flaw.or(Graph::legs(chosen).find(is_apart).map(Flaw::NotJoined))
                    .or(measure(weight, self.question == Question::Cycle || weight <= self.k))
            }
        }
    }

    pub fn solve(&self, size_limit: SizeLimit) -> Answer<Vec<usize>> {
        let (graph, count) = (&self.graph, self.graph.names.len());
        let (k, is_cover) =
            (usize::try_from(self.k).unwrap_or(usize::MAX), self.question == Question::Cover);
        match self.question {
            Question::Cycle | Question::Tour if count < 3 => return Answer::No,
            Question::Cycle => return cycle(graph, size_limit),
            Question::Tour => return tour(graph, self.k, size_limit),
            Question::Clique if k > count => return Answer::No,
            Question::Clique | Question::Cover => {}
        }
        // A clique is what a cover of the missing edges leaves out.
        let mut solver = Solver::new(count, size_limit);
        graph
            .pairs()
            .filter(|&pair| graph.weight(pair).is_some() == is_cover)
            .for_each(|pair| solver.add(pair.map(|end| Literal(end, true))));
        solver.at_most(
            if is_cover { k } else { count - k },
            &Vec::from_iter((0..count).map(|vertex| Literal(vertex, true))),
        );
        solver
            .solve(count)
            .map(|covers| (0..count).filter(|&vertex| covers[vertex] == is_cover).take(k).collect())
    }
}

/// Chooses two edges at each vertex, and forbids each short round that turns up.
fn cycle(graph: &Graph, size_limit: SizeLimit) -> Answer<Vec<usize>> {
    let (neighbours, mut solver) = (graph.neighbours(), Solver::new(graph.edges.len(), size_limit));
    for edges in
        neighbours.iter().map(|own| Vec::from_iter(own.iter().map(|own| Literal(own.1, true))))
    {
        solver.at_most(2, &edges);
        (0..edges.len().max(1)).for_each(|left_out| {
            solver.add(edges.iter().enumerate().filter(|own| own.0 != left_out).map(|own| *own.1))
        });
    }
    for _ in 0..=size_limit.max / (graph.edges.len() / 20 + 1) {
        let used = match solver.solve(graph.edges.len()) {
            Answer::Yes(used) => used,
            other => return other.map(|_| Vec::new()),
        };
        let mut homes = vec![None; neighbours.len()];
        for start in 0..neighbours.len() {
            let (mut round, mut next) =
                (Vec::new(), Some(start).filter(|_| homes[start].is_none()));
            while let Some(vertex) = next {
                homes[vertex] = Some(start);
                round.push(vertex);
                next = neighbours[vertex]
                    .iter()
                    .find(|&&(other, edge)| used[edge] && homes[other].is_none())
                    .map(|own| own.0);
            }
            if round.len() == neighbours.len() {
                return Answer::Yes(round);
            } else if !round.is_empty() {
                solver.add(
                    round
                        .iter()
                        .flat_map(|&vertex| &neighbours[vertex])
                        .filter(|own| homes[own.0] != Some(start))
                        .map(|own| Literal(own.1, true)),
                );
            }
        }
    }
    Answer::Undecided
}

/// Depth first, nearest first. A round is dropped once the lightest edges of what it still has to visit are too much.
fn tour(graph: &Graph, max: u64, size_limit: SizeLimit) -> Answer<Vec<usize>> {
    let by_weight = |own: Vec<(usize, usize)>| {
        let mut legs =
            Vec::from_iter(own.into_iter().map(|(other, edge)| (graph.edges[edge], other)));
        legs.sort();
        legs
    };
    let nearest = Vec::from_iter(graph.neighbours().into_iter().map(by_weight));
    if nearest.iter().any(|own| own.len() < 2) {
        return Answer::No;
    }
    // All of this is doubled, since each edge counts at both ends.
    let least = |vertex: usize| nearest[vertex][0].0 + nearest[vertex][1].0;
    let mut is_visited = Vec::from_iter((0..nearest.len()).map(|vertex| vertex == 0));
    // Each vertex with the next edge to try, the weight so far, and the least for the unvisited.
    let mut round = vec![(0, 0, 0, (1..nearest.len()).map(least).sum::<u64>())];
    for work in 0..size_limit.max.saturating_mul(100) {
        let Some((vertex, tried, weight, rest)) = round.pop() else { return Answer::No };
        let Some(&(leg, next)) = nearest[vertex].get(tried) else {
            is_visited[vertex] = false;
            continue;
        };
        round.push((vertex, tried + 1, weight, rest));
        if next == 0 && round.len() == nearest.len() && weight + leg <= max {
            return Answer::Yes(round.into_iter().map(|own| own.0).collect());
        } else if !is_visited[next]
            && (2 * (weight + leg) + rest - least(next) + nearest[next][0].0 + nearest[0][0].0)
                .div_ceil(2)
                <= max
        {
            is_visited[next] = true;
            round.push((next, 0, weight + leg, rest - least(next)));
        }
        if work % 1024 == 0 {
            (size_limit.progress)(work, "partial rounds");
        }
    }
    Answer::Undecided
}
