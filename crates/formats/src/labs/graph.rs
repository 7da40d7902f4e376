//! Reads and writes a graph, with the question about it.

use deltastar_core::budgets::labs::MAX_VERTICES;
use deltastar_core::complexity::{Graph, Instance, Question};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{start_of, statements};
use crate::TypedText;
use crate::problem::{Parsed, cited, fault};
use crate::typed::Setting;

const SAMPLE: &str = "Write an edge like “u -- v”, or “u -- v: 3” with a weight.";
const EDGE_SIGN: &str = "--";
/// A weight or a bound is at most this, so that the weights of a tour add up without overflow.
const MAX_NUMBER: u64 = 1_000_000_000_000;

pub(crate) fn read(text: &TypedText) -> Parsed<'_, Instance> {
    let graph = read_graph(text)?;
    let problem = text.get(Setting::Problem).unwrap_or(start_of(text));
    let Some(question) = Question::named(problem) else {
        let message = "The problem is clique, vertex cover, hamiltonian cycle or tour.";
        return Err(fault(problem, message, "Write a line like “problem: clique”."));
    };
    let k = match text.get(Setting::Bound) {
        Some(bound) => read_number(bound)?,
        None if question == Question::Cycle => 0,
        None => {
            return Err(fault(problem, "This problem needs a bound.", "Add a line like “k: 3”."));
        }
    };
    Ok(Instance { graph, question, k })
}

fn read_graph(text: &TypedText) -> Parsed<'_, Graph> {
    let mut reader = GraphReader::default();
    for list in text.all(Setting::Vertices) {
        for name in list.split([' ', ',']).filter(|name| !name.is_empty()) {
            reader.vertex(name)?;
        }
    }
    for line in statements(text) {
        reader.read_path(line)?;
    }
    Ok(Graph { names: reader.names.into_iter().map(str::to_owned).collect(), ..reader.graph })
}

#[derive(Default)]
struct GraphReader<'a> {
    names: IndexSet<&'a str, FxBuildHasher>,
    /// This holds the edges so far, and gets its names at the end.
    graph: Graph,
}

impl<'a> GraphReader<'a> {
    /// Returns the vertex with this name, which is added if it is new.
    fn vertex(&mut self, name: &'a str) -> Parsed<'a, usize> {
        if name.is_empty() || name.contains(|c: char| c.is_whitespace() || ",:\"".contains(c)) {
            let message = format!("{} cannot be the name of a vertex.", cited(name));
            return Err(fault(name, message, SAMPLE));
        }
        let (vertex, _) = self.names.insert_full(name);
        if vertex >= MAX_VERTICES {
            return Err(fault(name, "A graph has at most 2,000 vertices.", "Make it smaller."));
        }
        Ok(vertex)
    }

    /// Reads a line like `a -- b -- c: 2`, whose edges all get the weight at its end.
    fn read_path(&mut self, line: &'a str) -> Parsed<'a, ()> {
        let (names, weight) = match line.split_once(':') {
            Some((names, weight)) => (names, Some(weight)),
            None => (line, None),
        };
        let mut path = Vec::new();
        for name in names.split(EDGE_SIGN) {
            path.push(self.vertex(name.trim())?);
        }
        let weight = weight.map_or(Ok(Graph::UNIT_WEIGHT), read_number)?;

        for [a, b] in Graph::path_legs(&path) {
            if a == b {
                let message = "An edge joins two different vertices.";
                return Err(fault(line, message, "Remove the loop."));
            }
            if let Some(earlier) = self.graph.weight([a, b])
                && earlier != weight
            {
                let message = format!("This edge already has the weight {earlier}.");
                return Err(fault(line, message, "Remove one of the two."));
            }
            self.graph.join_with_weight([a, b], weight);
        }
        Ok(())
    }
}

fn read_number(text: &str) -> Parsed<'_, u64> {
    let text = text.trim();
    match text.parse() {
        Ok(number) if number <= MAX_NUMBER => Ok(number),
        _ => {
            let message = format!("{} is not a whole number from 0 to 10¹².", cited(text));
            Err(fault(text, message, "Write one, like 3."))
        }
    }
}

/// Writes the body of an instance.
pub fn written_instance(Instance { graph, question, k }: &Instance) -> String {
    let mut body = format!("problem: {}\n", question.key());
    if *question != Question::Cycle {
        body += &format!("k: {k}\n");
    }
    body += &format!("vertices: {}\n", graph.names.join(" "));
    for (&[a, b], weight) in &graph.edges {
        body += &written_edge([&graph.names[a], &graph.names[b]]);
        if *question == Question::Tour {
            body += &format!(": {weight}");
        }
        body.push('\n');
    }
    body
}

fn written_edge([a, b]: [&str; 2]) -> String {
    format!("{a} {EDGE_SIGN} {b}")
}

/// Returns the body of `text`, which was read as `graph`, with an edge added or taken away. The
/// other lines stay, and so does the order of the vertices.
pub fn with_edge_toggled(text: &TypedText, graph: &Graph, ends: [usize; 2]) -> String {
    // Listing the vertices keeps their order, and keeps one that loses its last edge.
    let mut text = text.clone();
    text.set_values(Setting::Vertices, &[]);
    text.set_written(Setting::Vertices, Some(&graph.names.join(" ")));

    let names = ends.map(|end| graph.names[end].as_str());
    let mut lines = Vec::new();
    for line in text.typed_body().lines() {
        lines.extend(without_edge(line, names));
    }
    if !graph.are_joined(ends) {
        lines.push(written_edge(names));
    }
    lines.join("\n")
}

/// Returns the line, or if it has the edge, a line for each of its other edges.
fn without_edge(line: &str, [a, b]: [&str; 2]) -> Vec<String> {
    let (path, weight_and_comment) = line.split_at(line.find([':', '/']).unwrap_or(line.len()));
    let names: Vec<_> = path.split(EDGE_SIGN).map(str::trim).collect();
    let is_it = |leg: &[&str]| leg == [a, b] || leg == [b, a];
    if !names.windows(2).any(is_it) {
        return vec![line.to_owned()];
    }
    let ending = weight_and_comment.replace("//", " //");
    let others = names.windows(2).filter(|leg| !is_it(leg));
    others.map(|leg| written_edge([leg[0], leg[1]]) + &ending).collect()
}
