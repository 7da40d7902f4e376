//! Graphviz's DOT, as automata tools write it: double circles accept, and an arrow from an
//! invisible node marks the start.

mod parser;
mod tokens;

use rustc_hash::{FxHashMap, FxHashSet};

use self::parser::{Attributes, Edge, Graph};
use self::tokens::{skip_blanks, tokenize};
use super::names::UniqueNames;
use super::translation::Translation;
use crate::document::Document;
use crate::dstar::quotes::quoted;
use crate::problem::{Fault, Parsed};

/// The label that stands for the node's id.
const ID_LABEL: &str = r"\N";

pub(super) fn read<'a>(text: &'a str, _: &mut Vec<Fault<'a>>) -> Option<Parsed<'a, Document>> {
    let text = skip_blanks(text);
    let text = text.strip_prefix("strict").unwrap_or(text).trim_start();
    let (heading, body) = text.strip_prefix("digraph")?.split_once('{')?;
    // In our own notation a rule may start from a state that is called “digraph”.
    if heading.contains("->") {
        return None;
    }
    Some(read_graph(heading, body))
}

/// Reads what follows the graph's opening brace. Errors without a better place point at `heading`.
fn read_graph<'a>(heading: &'a str, body: &'a str) -> Parsed<'a, Document> {
    let tokens = tokenize(body)?;
    let graph = parser::parse(&tokens, heading)?;
    translate(&graph, heading).read()
}

fn translate<'a>(graph: &Graph<'_, 'a>, heading: &'a str) -> Translation<'a> {
    let markers = start_markers(graph);
    let names = state_names(graph);
    let mut translation = Translation::default();
    for (id, attributes) in &graph.nodes {
        if markers.contains(id) {
            continue;
        }
        translation.add_line(&format!("states: {}", names[id]), heading);
        if has(attributes, "shape", &["doublecircle"]) || has(attributes, "peripheries", &["2"]) {
            translation.add_line(&format!("accept: {}", names[id]), heading);
        }
    }

    let (start_arrows, transitions): (Vec<&Edge>, Vec<&Edge>) =
        graph.edges.iter().partition(|edge| markers.contains(edge.from));
    let starts: Vec<&str> = start_arrows.iter().map(|edge| names[edge.to].as_str()).collect();
    translation.add_line(&format!("start: {}", starts.join(" ")), heading);

    for edge in transitions {
        let label = if edge.label.trim().is_empty() { "ε" } else { edge.label.trim() };
        // Each line of a label is a rule of its own.
        for line in label.split(['\n', '\r']).filter(|line| !line.trim().is_empty()) {
            let rule = format!("{} -> {}: {line}", names[edge.from], names[edge.to]);
            translation.add_line(&rule, edge.place);
        }
    }
    translation
}

/// Returns the nodes that are no states, and only hold the tail of an arrow to a start state.
fn start_markers<'t>(graph: &Graph<'t, '_>) -> FxHashSet<&'t str> {
    let mut markers = FxHashSet::default();
    for (&id, attributes) in &graph.nodes {
        let is_invisible = has(attributes, "shape", &["point", "none", "plaintext", "plain"])
            || has(attributes, "style", &["invis", "invisible"]);
        if is_invisible || id.trim().is_empty() || id.starts_with("__start") {
            markers.insert(id);
        }
    }
    // A node that is entered, or left by a labelled arrow, is a state however it looks.
    for edge in &graph.edges {
        markers.remove(edge.to);
        if !edge.label.is_empty() {
            markers.remove(edge.from);
        }
    }
    markers
}

/// Returns the quoted name of each node's state, which is its label or else its id.
fn state_names<'t>(graph: &Graph<'t, '_>) -> FxHashMap<&'t str, String> {
    let mut unique_names = UniqueNames::default();
    let mut names = FxHashMap::default();
    for (&id, attributes) in &graph.nodes {
        let wanted = match attributes.get("label").map(|label| label.trim()) {
            None | Some("" | ID_LABEL) => id,
            Some(label) => label,
        };
        names.insert(id, quoted(&unique_names.add(wanted)));
    }
    names
}

/// Tells whether the attribute `key` has one of these values.
fn has(attributes: &Attributes, key: &str, values: &[&str]) -> bool {
    attributes.get(key).is_some_and(|value| values.contains(value))
}
