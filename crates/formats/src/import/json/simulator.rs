//! The DFAs, NFAs and PDAs of automatonsimulator.com.

use deltastar_core::{Kind, Label, Read, Rule, StateId, Verdict};
use deltastar_diagram::Point;
use serde_json::Value;

use super::values::{entries, list, point, text};
use crate::document::Document;
use crate::import::builder::{MachineBuilder, letters};
use crate::problem::{Parsed, cited, fault};
use crate::test_table::Test;

/// The factor by which our states are larger than the site's.
const SCALE: f64 = 1.4;

/// The site pins the start state to the left of its canvas, and saves no position for it.
const START_POSITION: Point = Point::new(0.0, 200.0);

pub(super) fn read<'a>(file: &Value, type_name: &str, place: &'a str) -> Parsed<'a, Document> {
    let type_name = type_name.to_ascii_lowercase();
    let machine = &file[&type_name];
    let kind = match type_name.as_str() {
        "dfa" | "nfa" if machine.is_object() => Kind::Nfa,
        "pda" if machine.is_object() => Kind::Pda,
        _ => {
            let message =
                format!("There is no machine of type {} in this JSON.", cited(&type_name));
            return Err(fault(place, message, "automatonsimulator.com has DFA, NFA and PDA."));
        }
    };

    let mut builder = MachineBuilder::new(kind);
    let start = builder.state_named(&text(&machine["startState"]));
    builder.set_start(start);
    for (name, row) in entries(&machine["transitions"]) {
        let from = builder.state_named(name);
        for (symbol, cell) in entries(row) {
            for (target, label) in moves_in_cell(cell, Read::Word(letters(symbol)), kind) {
                let to = builder.state_named(&target);
                builder.add_rule(Rule { from, to, label }, place)?;
            }
        }
    }
    for name in list(&machine["acceptStates"]) {
        let state = builder.state_named(&text(name));
        builder.set_accepting(state);
    }
    place_states(&file["states"], start, &mut builder);
    builder.document.tests = tests(&file["bulkTests"]);
    Ok(builder.finish())
}

/// Returns the name of each state that a cell of the table leads to, with the rule's label.
fn moves_in_cell(cell: &Value, read: Read, kind: Kind) -> Vec<(String, Label)> {
    let mut moves = Vec::new();
    if kind != Kind::Pda {
        for target in list(cell) {
            moves.push((text(target), Label::Finite(read.clone())));
        }
        return moves;
    }
    for (pop, choices) in entries(cell) {
        for choice in list(choices) {
            // The site pushes the characters in order, so the last ends on top.
            let mut push = letters(&text(&choice["stackPushChars"]));
            push.reverse();
            let label = Label::Stack { read: read.clone(), pop: letters(pop), push };
            moves.push((text(&choice["state"]), label));
        }
    }
    moves
}

fn place_states(states: &Value, start: StateId, builder: &mut MachineBuilder) {
    for (name, state) in entries(states) {
        let id = builder.state_named(name);
        let mut position = point(state, "left", "top");
        if position.is_none() && id == start {
            position = Some(START_POSITION);
        }
        builder.set_position(id, position.map(|position| position * SCALE));
    }
}

fn tests(lists: &Value) -> Vec<Test> {
    let mut tests = Vec::new();
    for (key, verdict) in [("accept", Verdict::Accept), ("reject", Verdict::Reject)] {
        for word in text(&lists[key]).lines() {
            tests.push(Test { word: word.to_owned(), verdict: Some(verdict), output: None });
        }
    }
    tests
}
