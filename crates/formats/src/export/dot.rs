//! A machine for Graphviz to lay out.

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::{Kind, Machine, Rule};

use crate::MachineDocument;

pub(super) fn write(document: &MachineDocument, notation: Notation) -> String {
    let machine = &document.machine;
    let typesetter = Typesetter::new(machine, notation);
    let mut dot = String::from("digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n");
    if !document.title.is_empty() {
        dot += &format!("  label={};\n", quoted(&document.title));
    }
    dot += &nodes(machine, &typesetter);
    dot += &edges(machine, &typesetter);
    dot + "}\n"
}

fn nodes(machine: &Machine, typesetter: &Typesetter) -> String {
    let mut dot = String::new();
    for (index, state) in machine.states.iter().enumerate() {
        let label = match machine.kind {
            Kind::Moore => format!("{}/{}", state.name, typesetter.field(&state.output)),
            _ => state.name.clone(),
        };
        let shape = if state.accepting { ", shape=doublecircle" } else { "" };
        dot += &format!("  s{index} [label={}{shape}];\n", quoted(&label));
        // An edge needs two nodes, so the start arrow comes from an invisible one.
        if state.start {
            dot += &format!("  start{index} [shape=none, label=\"\", width=0, height=0];\n");
            dot += &format!("  start{index} -> s{index};\n");
        }
    }
    dot
}

/// Writes one edge for all the rules between two states.
fn edges(machine: &Machine, typesetter: &Typesetter) -> String {
    let separator = match machine.kind {
        Kind::Dfa | Kind::Nfa | Kind::Moore => ", ",
        Kind::Mealy | Kind::Pda | Kind::Tm | Kind::Lba => "\n",
    };
    let ends = |rule: &Rule| (rule.from.index(), rule.to.index());
    let mut sorted_rules: Vec<&Rule> = machine.rules.iter().collect();
    sorted_rules.sort_by_key(|rule| ends(rule));

    let mut dot = String::new();
    for rules in sorted_rules.chunk_by(|previous, next| ends(previous) == ends(next)) {
        let (from, to) = ends(rules[0]);
        let labels: Vec<_> =
            rules.iter().map(|rule| typesetter.label(&rule.label).to_string()).collect();
        dot += &format!("  s{from} -> s{to} [label={}];\n", quoted(&labels.join(separator)));
    }
    dot
}

/// Quotes a string for DOT, where both a backslash and an ampersand start escapes.
fn quoted(text: &str) -> String {
    let escaped = text
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace('\n', "\\n")
        .replace(char::is_control, " ");
    format!("\"{escaped}\"")
}
