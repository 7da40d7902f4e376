//! Reads the outermost machine of a file, and the machine inside each of its building blocks.
//!
//! A block is a state with a `tag`, which is the name of the element that holds its machine.

use indexmap::IndexSet;
use roxmltree::Node;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::moves::{Move, Tapes, read_moves};
use crate::import::jflap::file::File;
use crate::import::jflap::graph::Graph;
use crate::import::jflap::xml::{child_text, place_of};
use crate::problem::{Parsed, fault};

/// The index of the machine that is in no block.
pub(super) const OUTERMOST: usize = 0;

pub(super) struct Machine<'t, 'a> {
    pub graph: Graph<'t, 'a>,
    /// The moves from each state.
    pub moves: Vec<Vec<Move>>,
    /// For each state that is a block, the index of the machine inside it.
    pub inner_machines: Vec<Option<usize>>,
}

/// Returns the outermost machine, and then each one that a block holds.
pub(super) fn read_machines<'t, 'a>(
    file: &File<'t, 'a>,
    tapes: &Tapes,
) -> Parsed<'a, Vec<Machine<'t, 'a>>> {
    let elements = elements_by_name(file.root);
    let mut reader = Reader { tapes, elements, tags: IndexSet::default() };
    let mut machines = vec![reader.read_machine(Graph::of_file(file)?)?];
    // Reading a machine may find further tags.
    while let Some(tag) = reader.tags.get_index(machines.len() - 1) {
        let graph = Graph::of_element(reader.elements[tag.as_str()])?;
        machines.push(reader.read_machine(graph)?);
    }

    let has_blocks = machines[1..].iter().any(|inner| !inner.graph.transitions.is_empty());
    if has_blocks && tapes.count > 1 {
        let message = "Building blocks cannot be expanded on several tapes.";
        return Err(fault(place_of(file.root), message, "Replace the blocks with states."));
    }
    Ok(machines)
}

/// Returns the first element of each name, among those that hold other elements.
fn elements_by_name<'t, 'a>(root: Node<'t, 'a>) -> FxHashMap<&'t str, Node<'t, 'a>> {
    let mut elements = FxHashMap::default();
    for node in root.descendants() {
        if node.is_element() && node.first_element_child().is_some() {
            elements.entry(node.tag_name().name()).or_insert(node);
        }
    }
    elements
}

struct Reader<'r, 't, 'a> {
    tapes: &'r Tapes,
    elements: FxHashMap<&'t str, Node<'t, 'a>>,
    /// The tags found so far, in the order in which their machines follow the outermost.
    tags: IndexSet<String, FxBuildHasher>,
}

impl<'t, 'a> Reader<'_, 't, 'a> {
    fn read_machine(&mut self, graph: Graph<'t, 'a>) -> Parsed<'a, Machine<'t, 'a>> {
        let mut moves: Vec<Vec<Move>> = graph.states.iter().map(|_| Vec::new()).collect();
        for transition in &graph.transitions {
            moves[transition.from.index()].extend(read_moves(transition, self.tapes)?);
        }
        let inner_machines = graph.states.iter().map(|state| self.machine_in(state.node)).collect();
        Ok(Machine { graph, moves, inner_machines })
    }

    /// Returns the index that the machine inside a block has, or will have once it is read.
    fn machine_in(&mut self, state: Node) -> Option<usize> {
        let tag = child_text(state, "tag").trim().to_owned();
        if !self.elements.contains_key(tag.as_str()) {
            return None;
        }
        let (index, _) = self.tags.insert_full(tag);
        Some(index + 1)
    }
}
