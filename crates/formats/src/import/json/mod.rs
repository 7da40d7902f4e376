//! Automatarium, automatonsimulator.com and Evan Wallace's designer.

use deltastar_core::{
    Direction, Kind, Label, Pattern, Read, StackAcceptance, StateId, Symbol, Verdict,
};
use deltastar_diagram::Point;
use serde_json::Value;

use super::builder::{Builder, letters, one_tape};
use super::notes::without_latex;
use super::{DEEPEST, Document, place_at, read_written};
use crate::Test;
use crate::dstar::quotes::{quoted, unquoted};
use crate::problem::{Fault, Parsed, cited, fault};

pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    let is_preamble = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with("//");
    let preamble: usize = text.split_inclusive('\n').take_while(is_preamble).map(str::len).sum();
    let (here, text) = (&text[..0], &text[preamble..]);
    text.trim_start().strip_prefix('{').filter(|rest| rest.trim_start().starts_with('"'))?;
    let shallow = match without_depths(text) {
        Ok(shallow) => shallow,
        Err(fault) => return Some(Err(fault)),
    };
    Some(match serde_json::from_str::<Value>(&shallow) {
        Err(error) => Err(fault(
            place_at(text, error.line(), error.column()),
            format!("The JSON is damaged: {error}."),
            "Export the file again.",
        )),
        Ok(file) if file["projectType"].is_string() || file["config"]["type"].is_string() => {
            automatarium(&file, here)
        }
        Ok(file) if file["type"].is_string() => simulator(&file, here),
        Ok(file) if file["nodes"].is_array() => {
            remarks.push(fault(
                here,
                "This file is only a drawing, so its labels were read as Deltastar’s own.",
                "Check them in the Definition view.",
            ));
            drawing(&file, here)
        }
        Ok(_) => Err(fault(
            here,
            "This JSON is not from Automatarium, automatonsimulator.com or Evan Wallace’s designer.",
            "Check that it is the file you meant.",
        )),
    })
}

/// Blanks out what lies deeper than any format looks, since the parser recurses. Lines and columns stay.
fn without_depths(text: &str) -> Parsed<'_, String> {
    const DEEPEST_READ: usize = 64;
    let (mut shallow, mut depth) = (String::new(), 0);
    for (offset, character) in unquoted(text) {
        let (before, is_opening, is_closing) =
            (depth, "[{".contains(character), "]}".contains(character));
        depth = (depth + usize::from(is_opening)).saturating_sub(is_closing.into());
        if depth > DEEPEST {
            return Err(fault(
                &text[offset..=offset],
                "The JSON nests more than 1,000 deep.",
                "Check the brackets.",
            ));
        } else if is_opening && depth == DEEPEST_READ {
            shallow += &text[shallow.len()..=offset];
        } else if is_closing && before == DEEPEST_READ {
            shallow.extend(
                text[shallow.len()..offset]
                    .bytes()
                    .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
            );
        }
    }
    shallow += if depth < DEEPEST_READ { &text[shallow.len()..] } else { "" };
    Ok(shallow)
}

/// Hand-edited files have numbers in quotes too.
fn numeric(value: &Value) -> Option<f64> {
    value
        .as_f64()
        .or_else(|| value.as_str()?.trim().parse().ok().filter(|number: &f64| number.is_finite()))
}

fn list(value: &Value) -> &[Value] {
    value
        .as_array()
        .map_or(if value.is_null() { &[] } else { std::slice::from_ref(value) }, Vec::as_slice)
}

fn entries(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

/// A string, a number, or a list of them run together.
fn text(value: &Value) -> String {
    list(value)
        .iter()
        .map(|part| part.as_str().map_or_else(|| part.to_string(), str::to_owned))
        .collect()
}

fn point(value: &Value, x: &str, y: &str) -> Option<Point> {
    Some(Point::new(numeric(&value[x])?, numeric(&value[y])?))
}

fn missing_state<'a>(here: &'a str, what: String, id: &Value) -> Fault<'a> {
    fault(
        here,
        format!("{what} refers to the state {}, and there is none.", cited(&text(id))),
        "Remove it, or add the state.",
    )
}

fn automatarium<'a>(file: &Value, here: &'a str) -> Parsed<'a, Document> {
    let kind = match file["projectType"].as_str().or(file["config"]["type"].as_str()) {
        Some("FSA") => Kind::Nfa,
        Some("PDA") => Kind::Pda,
        Some("TM") => Kind::Tm,
        other => {
            return Err(fault(
                here,
                format!("Automatarium has no type {}.", cited(other.unwrap_or_default())),
                "It has FSA, PDA and TM.",
            ));
        }
    };
    let (mut builder, mut ids) = (Builder::new(kind), rustc_hash::FxHashMap::default());
    builder.document.title = text(&file["meta"]["name"]);
    let prefix = file["config"]["statePrefix"].as_str().unwrap_or("q");
    for state in list(&file["states"]) {
        let id = builder.add_state(
            &Some(text(&state["name"]))
                .filter(|name| !name.is_empty())
                .unwrap_or_else(|| format!("{prefix}{}", text(&state["id"]))),
        );
        ids.insert(text(&state["id"]), id);
        builder.place(id, point(state, "x", "y").map(|at| at * 1.2));
        if state["isFinal"] == true {
            builder.accept_in(id);
        }
    }
    ids.get(&text(&file["initialState"])).inspect(|&&start| builder.start_in(start));
    let sets =
        list(&file["transitions"]).iter().map(|transition| symbol_set(&text(&transition["read"])));
    let sets: Vec<_> = sets
        .collect::<Option<_>>()
        .ok_or_else(|| fault(here, "A range has more than 1,000 symbols.", "Use a smaller one."))?;
    let alphabet: indexmap::IndexSet<_, rustc_hash::FxBuildHasher> =
        sets.iter().flat_map(|(_, symbols)| symbols).cloned().collect();
    let conventions = &mut builder.document.machine_mut().conventions;
    match kind {
        Kind::Pda => conventions.stack_acceptance = StackAcceptance::Both,
        Kind::Tm => conventions.blank = super::JFLAP_BLANK.into(),
        _ => {}
    }
    let blank = conventions.blank.clone();
    for ((transition, (is_negated, symbols)), number) in
        list(&file["transitions"]).iter().zip(&sets).zip(1..)
    {
        let end = |name: &str| {
            ids.get(&text(&transition[name])).copied().ok_or_else(|| {
                missing_state(here, format!("Transition {number}"), &transition[name])
            })
        };
        let word = |name: &str| letters(&text(&transition[name]));
        let labels: Vec<_> = if kind == Kind::Tm {
            let direction = [Direction::Left, Direction::Right, Direction::Stay]
                ["LR".find(&text(&transition["direction"])).unwrap_or(2)];
            let reads = match symbols.is_empty() {
                _ if *is_negated => vec![Pattern::Except(symbols.clone())],
                true => vec![Pattern::Is(blank.clone())],
                false => symbols.iter().cloned().map(Pattern::Is).collect(),
            };
            reads
                .into_iter()
                .map(|read| {
                    one_tape(
                        read,
                        word("write").into_iter().next().or(Some(blank.clone())),
                        direction,
                    )
                })
                .collect()
        } else {
            if *is_negated && alphabet.iter().all(|symbol| symbols.contains(symbol)) {
                let cause = format!(
                    "Transition {number} reads any symbol but some, and the file names no others."
                );
                return Err(fault(
                    here,
                    cause,
                    "Deltastar needs an alphabet: list the symbols in that transition.",
                ));
            }
            let chosen = alphabet
                .iter()
                .filter(|symbol| symbols.contains(symbol) != *is_negated)
                .map(|symbol| Read::Word(vec![symbol.clone()]));
            let reads = chosen.chain(symbols.is_empty().then_some(Read::EMPTY));
            reads
                .map(|read| {
                    if kind == Kind::Pda {
                        Label::Stack { read, pop: word("pop"), push: word("push") }
                    } else {
                        Label::Finite(read)
                    }
                })
                .collect()
        };
        labels
            .into_iter()
            .try_for_each(|label| builder.add_rule(end("from")?, end("to")?, label, here))?;
    }
    for comment in list(&file["comments"]) {
        builder
            .add_note(point(comment, "x", "y").unwrap_or_default() * 1.2, &text(&comment["text"]));
    }
    builder.document.input = text(&file["tests"]["single"]);
    builder.document.tests = list(&file["tests"]["batch"])
        .iter()
        .map(|word| Test { word: text(word), ..Test::default() })
        .collect();
    Ok(builder.finish())
}

/// Whether a read is negated, and its symbols. `None` if a range is too large.
fn symbol_set(read: &str) -> Option<(bool, Vec<Symbol>)> {
    let negated = read.strip_prefix('!').filter(|rest| !rest.is_empty());
    let listed = negated
        .and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'))
        .map(|inside| inside.replace('&', ""));
    let characters: Vec<char> = listed.as_deref().or(negated).unwrap_or(read).chars().collect();
    let (mut symbols, mut rest) = (Vec::new(), &characters[..]);
    while let [single, ..] = *rest {
        let (first, last, length) = if let ['[', first, '-', last, ']', ..] = *rest {
            (first, last, 5)
        } else {
            (single, single, 1)
        };
        symbols.extend((first..=last).take(1001).map(Symbol::from));
        rest = &rest[length..];
    }
    (symbols.len() <= 1000).then_some((negated.is_some(), symbols))
}

fn simulator<'a>(file: &Value, here: &'a str) -> Parsed<'a, Document> {
    let name = text(&file["type"]).to_ascii_lowercase();
    let machine = &file[&name];
    if !matches!(name.as_str(), "dfa" | "nfa" | "pda") || !machine.is_object() {
        return Err(fault(
            here,
            format!("There is no machine of type {} in this JSON.", cited(&name)),
            "automatonsimulator.com has DFA, NFA and PDA.",
        ));
    }
    let mut builder = Builder::new(if name == "pda" { Kind::Pda } else { Kind::Nfa });
    let start = builder.state(&text(&machine["startState"]));
    builder.start_in(start);
    for (from, row) in entries(&machine["transitions"]) {
        let from = builder.state(from);
        for (symbol, cell) in entries(row) {
            let read = || Read::Word(letters(symbol));
            let with_stack = entries(cell).flat_map(|(pop, moves)| {
                list(moves).iter().map(|own| {
                    (
                        &own["state"],
                        Label::Stack {
                            read: read(),
                            pop: letters(pop),
                            push: pushed(&text(&own["stackPushChars"])),
                        },
                    )
                })
            });
            let plain = list(cell)
                .iter()
                .filter(|_| name != "pda")
                .map(|target| (target, Label::Finite(read())));
            for (target, label) in with_stack.filter(|_| name == "pda").chain(plain) {
                let to = builder.state(&text(target));
                builder.add_rule(from, to, label, here)?;
            }
        }
    }
    for name in list(&machine["acceptStates"]) {
        let state = builder.state(&text(name));
        builder.accept_in(state);
    }
    // The site pins the start state to the left of its canvas and saves no place for it.
    for (name, state) in entries(&file["states"]) {
        let id = builder.state(name);
        builder.place(
            id,
            point(state, "left", "top")
                .or((id == start).then_some(Point::new(0.0, 200.0)))
                .map(|at| at * 1.4),
        );
    }
    for (key, verdict) in [("accept", Verdict::Accept), ("reject", Verdict::Reject)] {
        let words = text(&file["bulkTests"][key]);
        builder.document.tests.extend(words.lines().map(|word| Test {
            word: word.to_owned(),
            verdict: Some(verdict),
            output: None,
        }));
    }
    Ok(builder.finish())
}

/// The site pushes the characters in order, so the last ends on top.
fn pushed(characters: &str) -> Vec<Symbol> {
    characters.chars().rev().map(Symbol::from).collect()
}

fn drawing<'a>(file: &Value, here: &'a str) -> Parsed<'a, Document> {
    let (nodes, mut namer) = (list(&file["nodes"]), Builder::new(Kind::Nfa));
    let plain = |value: &Value| without_latex(&text(value)).replace(['\n', '\r'], " ");
    nodes.iter().for_each(|node| _ = namer.add_state(plain(&node["text"]).replace('_', "").trim()));
    let name = |index: usize| quoted(&namer.document.machine[StateId(index as u32)].name);
    let at = |index: usize| point(&nodes[index], "x", "y").unwrap_or_default() * 1.2;
    let whole = |number: f64| number.round().clamp(-1e6, 1e6) as i32;
    let mut lines = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        lines.extend([
            format!("states: {}", name(index)),
            format!("at: {} = {}, {}", name(index), whole(at(index).x), whole(at(index).y)),
        ]);
        lines.extend((node["isAcceptState"] == true).then(|| format!("accept: {}", name(index))));
    }
    let mut starts = Vec::new();
    for (link, number) in list(&file["links"]).iter().zip(1..) {
        let end = |key: &str| {
            let index = numeric(&link[key])
                .filter(|index| *index >= 0.0 && index.fract() == 0.0)
                .map(|index| index as usize)
                .filter(|&index| index < nodes.len());
            index.map(name).ok_or_else(|| missing_state(here, format!("Link {number}"), &link[key]))
        };
        let (arrow, bend) = match link["type"].as_str() {
            Some("StartLink") => {
                starts.push(end("node")?);
                continue;
            }
            Some("SelfLink") => (
                format!("{0} -> {0}", end("node")?),
                numeric(&link["anchorAngle"]).map(|angle| -angle.to_degrees()),
            ),
            _ => (
                format!("{} -> {}", end("nodeA")?, end("nodeB")?),
                numeric(&link["perpendicularPart"])
                    .filter(|part| *part != 0.0)
                    .map(|part| -1.2 * part),
            ),
        };
        lines.push(format!(
            "{arrow}: {}",
            Some(plain(&link["text"]))
                .filter(|label| !label.trim().is_empty())
                .as_deref()
                .unwrap_or("ε")
        ));
        lines.extend(bend.map(|amount| format!("bend: {arrow} = {}", whole(amount))));
    }
    lines.push(format!("start: {}", starts.join(" ")));
    read_written(&Vec::from_iter(lines.into_iter().map(|line| (line, here))))
}
