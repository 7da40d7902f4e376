//! Shows an instance of a problem on a graph, and lights certificates in it.

use deltastar_core::complexity::{Graph, Instance, Question};
use deltastar_diagram::Tone;

use crate::builder::{LessonBuilder, Network};
use crate::lesson::PartId;

/// An instance with its picture.
pub struct GraphView<'a> {
    pub instance: &'a Instance,
    pub network: Network,
}

impl<'a> GraphView<'a> {
    /// Draws the graph on a circle, under its question.
    pub fn show(instance: &'a Instance, builder: &mut LessonBuilder) -> Self {
        Self { instance, network: builder.network(title(instance), instance) }
    }

    /// Marks the vertices of a certificate, or of the start of one, and the edges that they use.
    pub fn light(&self, chosen: &[usize], tone: Tone, builder: &mut LessonBuilder) {
        if self.network.is_drawn() {
            builder.mark(self.network.vertices(chosen.iter().copied()), tone);
            builder.mark(self.network.edges(used_edges(self.instance, chosen)), tone);
        }
    }

    /// Returns each vertex that is drawn, with the part to click for it.
    pub fn clickable_vertices(&self) -> Vec<(usize, PartId)> {
        let mut clickable = Vec::new();
        for vertex in 0..self.instance.graph.vertex_count() {
            for part in self.network.vertices([vertex]) {
                clickable.push((vertex, part));
            }
        }
        clickable
    }
}

pub fn title(instance: &Instance) -> String {
    format!("Is there a {}?", goal(instance))
}

/// Names what is looked for, without an article.
pub fn goal(Instance { question, k, .. }: &Instance) -> String {
    match question {
        Question::Clique => format!("clique of {k}"),
        Question::Cover => format!("vertex cover of at most {k}"),
        Question::Cycle => "Hamiltonian cycle".to_owned(),
        Question::Tour => format!("tour of length at most {k}"),
    }
}

/// Returns the edges that a certificate, or the start of one, accounts for.
pub fn used_edges(
    Instance { graph, question, .. }: &Instance,
    chosen: &[usize],
) -> Vec<[usize; 2]> {
    let edges = graph.edges.keys().copied();
    let is_chosen = |end: &usize| chosen.contains(end);
    match question {
        Question::Clique => edges.filter(|ends| ends.iter().all(is_chosen)).collect(),
        Question::Cover => edges.filter(|ends| ends.iter().any(is_chosen)).collect(),
        Question::Cycle | Question::Tour if chosen.len() == graph.vertex_count() => {
            Graph::cycle_legs(chosen).collect()
        }
        Question::Cycle | Question::Tour => Graph::path_legs(chosen).collect(),
    }
}
