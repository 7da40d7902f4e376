//! Vertex cover to Hamiltonian cycle: a gadget of twelve vertices for each edge, and k selectors.

use super::{Graph, Instance, Question};

pub struct Gadgets {
    pub target: Instance,
    /// For each vertex, the first of each of its rows of six, in the order of its chain. An edge has two rows.
    pub chains: Vec<Vec<usize>>,
    /// They come after the gadgets.
    pub selectors: std::ops::Range<usize>,
}

/// The other row of the same gadget.
fn opposite(row: usize) -> usize {
    if row.is_multiple_of(12) { row + 6 } else { row - 6 }
}

impl Gadgets {
    /// `None` for a graph without edges, which anything covers.
    pub fn of(cover: &Instance) -> Option<Self> {
        let (mut graph, mut chains) =
            (Graph::default(), vec![Vec::<usize>::new(); cover.graph.names.len()]);
        cover.graph.edges.first()?;
        for (edge, ends) in cover.graph.edges.keys().enumerate() {
            for (side, &vertex) in ends.iter().enumerate() {
                let row = graph.names.len();
                graph.names.extend(
                    (1..=6).map(|place| format!("e{}{}{place}", edge + 1, ["a", "b"][side])),
                );
                (0..5).for_each(|place| graph.join(row + place, row + place + 1, 1));
                [(0, 2), (3, 5)]
                    .into_iter()
                    .for_each(|(here, there)| graph.join(row + here, opposite(row) + there, 1));
                chains[vertex].last().inspect(|&&before| graph.join(before + 5, row, 1));
                chains[vertex].push(row);
            }
        }
        let useful = chains.iter().filter(|chain| !chain.is_empty()).count();
        let selectors = graph.names.len()..graph.names.len() + cover.k.min(useful as u64) as usize;
        for selector in selectors.clone() {
            graph.add_vertex(format!("s{}", selector - selectors.start + 1));
            for (first, last) in chains.iter().filter_map(|chain| chain.first().zip(chain.last())) {
                graph.join(selector, *first, 1);
                graph.join(selector, last + 5, 1);
            }
        }
        Some(Self {
            target: Instance { graph, question: Question::Cycle, k: 0 },
            chains,
            selectors,
        })
    }

    /// The cover with exactly a vertex for each selector, none of them without edges.
    pub fn padded(&self, cover: &[usize]) -> Vec<usize> {
        let others = (0..self.chains.len()).filter(|vertex| !cover.contains(vertex));
        cover
            .iter()
            .copied()
            .chain(others)
            .filter(|&vertex| !self.chains[vertex].is_empty())
            .take(self.selectors.len())
            .collect()
    }

    pub fn cycle_of(&self, cover: &[usize]) -> Vec<usize> {
        let (cover, mut cycle) = (self.padded(cover), Vec::new());
        let rows = Vec::from_iter(cover.iter().flat_map(|&vertex| &self.chains[vertex]));
        for (selector, &vertex) in self.selectors.clone().zip(&cover) {
            cycle.push(selector);
            for &row in &self.chains[vertex] {
                let detour =
                    (opposite(row)..opposite(row) + 6).filter(|_| !rows.contains(&&opposite(row)));
                cycle.extend((row..row + 3).chain(detour).chain(row + 3..row + 6));
            }
        }
        cycle
    }

    /// The vertices whose chains the cycle enters from a selector.
    pub fn cover_of(&self, cycle: &[usize]) -> Vec<usize> {
        let entries = Vec::from_iter(
            Graph::legs(cycle)
                .filter(|leg| leg.iter().any(|end| self.selectors.contains(end)))
                .flatten(),
        );
        (0..self.chains.len())
            .filter(|&vertex| {
                self.chains[vertex].first().is_some_and(|first| entries.contains(first))
            })
            .collect()
    }
}
