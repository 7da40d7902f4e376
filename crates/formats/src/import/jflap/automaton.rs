//! JFLAP's machines without a tape: finite automata, PDAs, and Mealy and Moore machines.

use deltastar_core::{Kind, Label, Read, Rule, Word};
use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::file::{File, Schema};
use super::graph::{Graph, id_of};
use super::xml::{child, child_text, place_of};
use crate::document::Document;
use crate::import::builder::{MachineBuilder, letters};
use crate::import::limits::MAX_RANGE_SYMBOLS;
use crate::problem::{Fault, Parsed, cited, fault};

/// The symbol that JFLAP's stack starts with, unless a version 8 file names another.
const STACK_BOTTOM: &str = "Z";

pub(super) fn read<'a>(
    file: &File<'_, 'a>,
    kind: Kind,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    let graph = Graph::of_file(file)?;
    let outputs = OutputTable::read(file);
    let mut builder = MachineBuilder::new(kind);
    if kind == Kind::Pda {
        builder.conventions_mut().initial_stack = initial_stack(file);
    }
    for state in &graph.states {
        let id = builder.add_state(&state.name);
        if kind == Kind::Moore {
            let output = outputs.get(state.node, "");
            builder.document.machine_mut()[id].output =
                output.unwrap_or_else(|| child_word(state.node, "output"));
        }
    }
    graph.copy_marks_and_drawing(file, &mut builder);

    let input_name = match file.schema {
        Schema::Classic => "read",
        Schema::Version8 => "input",
    };
    for transition in &graph.transitions {
        let node = transition.node;
        let input = child_text(node, input_name);
        let read = Read::Word(letters(&input));
        let labels = match kind {
            Kind::Pda => {
                let pop = child_word(node, "pop");
                vec![Label::Stack { read, pop, push: child_word(node, "push") }]
            }
            Kind::Mealy => {
                let output = outputs.get(graph.states[transition.from.index()].node, &input);
                let output = output.unwrap_or_else(|| child_word(node, "transout"));
                vec![Label::Mealy { read, output }]
            }
            Kind::Moore => {
                // A transition may repeat the output of its target, and then overrides it.
                if child(node, "transout").is_some() {
                    let target = &mut builder.document.machine_mut()[transition.to];
                    target.output = child_word(node, "transout");
                }
                vec![Label::Finite(read)]
            }
            _ => finite_labels(&input, place_of(node), remarks)?,
        };
        for label in labels {
            let rule = Rule { from: transition.from, to: transition.to, label };
            builder.add_rule(rule, place_of(node))?;
        }
    }
    Ok(builder.finish())
}

fn child_word(node: Node, name: &'static str) -> Word {
    letters(&child_text(node, name))
}

fn initial_stack(file: &File) -> Word {
    match file.part("BOS_symbol") {
        Some(bottom) => child_word(bottom, "value"),
        None => letters(STACK_BOTTOM),
    }
}

/// A transducer's outputs, which version 8 lists apart from the states and transitions.
struct OutputTable {
    /// The output for the id of a state and an input, which is empty in a Moore machine.
    outputs: FxHashMap<(String, String), Word>,
}

impl OutputTable {
    fn read(file: &File) -> Self {
        let mut outputs = FxHashMap::default();
        for entry in file.members_of("output_set") {
            if entry.has_tag_name("output_func") {
                let state = child(entry, "state").map(id_of).unwrap_or_default();
                outputs.insert((state, child_text(entry, "input")), child_word(entry, "output"));
            }
        }
        Self { outputs }
    }

    fn get(&self, state: Node, input: &str) -> Option<Word> {
        self.outputs.get(&(id_of(state), input.to_owned())).cloned()
    }
}

/// Returns the labels for a finite automaton's transition, which reads a word or a range.
fn finite_labels<'a>(
    input: &str,
    place: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Vec<Label>> {
    let Some((first, last)) = range_in(input) else {
        return Ok(vec![Label::Finite(Read::Word(letters(input)))]);
    };
    if first > last {
        let message = format!("The range {} runs backwards and matches nothing.", cited(input));
        remarks.push(fault(place, message, "It is left out."));
        return Ok(Vec::new());
    }
    if (first..=last).count() > MAX_RANGE_SYMBOLS {
        return Err(fault(place, "This range has more than 1,000 symbols.", "Use a smaller one."));
    }
    if input != format!("[{first}-{last}]") {
        let message = format!("JFLAP reads {} as [{first}-{last}].", cited(input));
        remarks.push(fault(place, message, "So does Deltastar."));
    }

    let range = Read::Range(first, last);
    if first.is_alphanumeric() && last.is_alphanumeric() {
        return Ok(vec![Label::Finite(range)]);
    }
    // The notation could not write any other range, so it is spelled out.
    Ok(range.symbols().into_iter().map(|symbol| Label::Finite(Read::Word(vec![symbol]))).collect())
}

/// Returns the ends of the range in a label. JFLAP takes the first and the third character after a
/// bracket, and ignores the rest.
fn range_in(label: &str) -> Option<(char, char)> {
    let (_, after_bracket) = label.split_once('[')?;
    let mut characters = after_bracket.chars();
    let first = characters.next()?;
    let last = characters.nth(1)?;
    Some((first, last))
}
