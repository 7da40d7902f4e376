//! A machine for Graphviz to lay out.

use deltastar_core::Kind;
use deltastar_core::describe::{Notation, Typesetter};

use crate::MachineDocument;

/// In DOT a backslash and an ampersand start escapes of their own.
fn string(text: &str) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n");
    format!("\"{}\"", escaped.replace(char::is_control, " "))
}

pub(super) fn write(document: &MachineDocument, notation: Notation) -> String {
    let (machine, text) = (&document.machine, Typesetter::new(&document.machine, notation));
    let mut dot = String::from("digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n");
    if !document.title.is_empty() {
        dot += &format!("  label={};\n", string(&document.title));
    }
    for (state, id) in machine.states.iter().zip(0..) {
        let label = if machine.kind == Kind::Moore {
            format!("{}/{}", state.name, text.field(&state.output))
        } else {
            state.name.clone()
        };
        dot += &format!(
            "  s{id} [label={}{}];\n",
            string(&label),
            if state.accepting { ", shape=doublecircle" } else { "" }
        );
        if state.start {
            dot += &format!(
                "  start{id} [shape=none, label=\"\", width=0, height=0];\n  start{id} -> s{id};\n"
            );
        }
    }
    let separator =
        if machine.kind.is_finite_acceptor() || machine.kind == Kind::Moore { ", " } else { "\n" };
    let ends = |rule: &deltastar_core::Rule| (rule.from.0, rule.to.0);
    let mut by_arrow = Vec::from_iter(&machine.rules);
    by_arrow.sort_by_key(|rule| ends(rule));
    for rules in by_arrow.chunk_by(|a, b| ends(a) == ends(b)) {
        let labels = Vec::from_iter(rules.iter().map(|rule| text.label(&rule.label).to_string()));
        dot += &format!(
            "  s{} -> s{} [label={}];\n",
            rules[0].from.0,
            rules[0].to.0,
            string(&labels.join(separator))
        );
    }
    dot + "}\n"
}
