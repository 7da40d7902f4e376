//! Turing machines as lists of rules: Morphett's simulator, turingmachinesimulator.com and bbchallenge.

use deltastar_core::{Direction, Kind, Label, Pattern, RuleId, Symbol, TapeAcceptance, TapeAction};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::Document;
use super::builder::{Builder, one_tape, outside};
use super::signs::morphett_fields;
use crate::MAX_TAPES;
use crate::problem::{Fault, Parsed, cited, fault};

pub(super) fn read<'a>(
    text: &'a str,
    remarks: &mut Vec<Fault<'a>>,
) -> Option<Parsed<'a, Document>> {
    let lines = || text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    if let Some(machine) = bbchallenge(text.trim()) {
        Some(machine)
    } else if lines().any(|line| line.starts_with("init:")) {
        Some(simulator(
            lines()
                .map(|line| line.split("//").next().unwrap_or_default().trim())
                .filter(|line| !line.is_empty()),
        ))
    } else {
        super::signs::looks_like_morphett(text).then(|| morphett(lines(), remarks))
    }
}

fn one_symbol(text: &str) -> Parsed<'_, Symbol> {
    if text.chars().count() == 1 {
        Ok(text.into())
    } else {
        Err(fault(text, format!("{} is not one symbol.", cited(text)), "The blank is _."))
    }
}

fn bbchallenge(text: &str) -> Option<Parsed<'_, Document>> {
    let rows: Vec<_> = text.split('_').map(|row| row.as_bytes().as_chunks::<3>()).collect();
    let is_entry =
        |entry: &[u8; 3]| matches!(entry, [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z'] | b"---");
    if rows.len() > 26
        || !rows.iter().all(|(entries, rest)| {
            rest.is_empty() && (2..=10).contains(&entries.len()) && entries.iter().all(is_entry)
        })
    {
        return None;
    }
    let mut builder = Builder::new(Kind::Tm);
    let name = |letter: u8| char::from(letter).to_string();
    let states: Vec<_> =
        (b'A'..).take(rows.len()).map(|letter| builder.add_state(&name(letter))).collect();
    builder.start_in(states[0]);
    let conventions = &mut builder.document.machine_mut().conventions;
    (conventions.blank, conventions.tape_acceptance) = ('0'.into(), TapeAcceptance::Halting);
    let entries = rows.iter().zip(&states).flat_map(|((entries, _), &from)| {
        entries.iter().zip('0'..).map(move |entry| (from, entry))
    });
    let added = entries.filter(|(_, (entry, _))| *entry != b"---").try_for_each(
        |(from, (&[write, direction, next], read))| {
            let (to, direction) = (
                builder.state(&name(next)),
                if direction == b'L' { Direction::Left } else { Direction::Right },
            );
            builder.add_rule(
                from,
                to,
                one_tape(Pattern::Is(read.into()), Some(char::from(write).into()), direction),
                text,
            )
        },
    );
    Some(added.map(|()| builder.finish()))
}

fn simulator<'a>(mut lines: impl Iterator<Item = &'a str>) -> Parsed<'a, Document> {
    let (mut builder, mut tapes) = (Builder::new(Kind::Tm), None);
    let fields = |line: &'a str| Vec::from_iter(line.split(',').map(str::trim));
    while let Some(line) = lines.next() {
        match line.split_once(':').map(|(key, value)| (key.trim(), value.trim())) {
            Some(("name", title)) => title.clone_into(&mut builder.document.title),
            Some(("init", name)) => {
                let start = builder.state(name);
                builder.start_in(start);
            }
            Some(("accept", names)) => {
                for name in fields(names).into_iter().filter(|name| !name.is_empty()) {
                    let state = builder.state(name);
                    builder.accept_in(state);
                }
            }
            _ => {
                let (given, second) = (fields(line), lines.next().unwrap_or(&line[line.len()..]));
                let (result, count) =
                    (fields(second), *tapes.get_or_insert((given.len() - 1).clamp(1, MAX_TAPES)));
                if given.len() != count + 1 || result.len() != 2 * count + 1 {
                    let fix = "A rule is a line with the state and a symbol for each tape, then one with the next state, the writes and the moves.";
                    return Err(fault(
                        if given.len() == count + 1 { second } else { line },
                        "This line has the wrong number of parts.",
                        fix,
                    ));
                }
                let actions = (1..=count).map(|tape| {
                    let direction = match result[count + tape] {
                        "<" => Direction::Left,
                        ">" => Direction::Right,
                        "-" => Direction::Stay,
                        other => {
                            return Err(fault(
                                other,
                                format!("{} is not a move.", cited(other)),
                                "Use <, > or -.",
                            ));
                        }
                    };
                    Ok(TapeAction {
                        read: Pattern::Is(one_symbol(given[tape])?),
                        write: Some(one_symbol(result[tape])?),
                        direction,
                    })
                });
                let (from, to) = (builder.state(given[0]), builder.state(result[0]));
                builder.add_rule(from, to, Label::Tape(actions.collect::<Parsed<_>>()?), line)?;
            }
        }
    }
    let conventions = &mut builder.document.machine_mut().conventions;
    (conventions.tapes, conventions.tape_acceptance) =
        (tapes.unwrap_or(1), TapeAcceptance::HaltingInFinalState);
    Ok(builder.finish())
}

fn morphett<'a>(
    lines: impl Iterator<Item = &'a str>,
    remarks: &mut Vec<Fault<'a>>,
) -> Parsed<'a, Document> {
    let mut builder = Builder::new(Kind::Tm);
    // By state and symbol, the last rule given.
    let mut table =
        IndexMap::<&str, IndexMap<&str, Vec<&str>, FxBuildHasher>, FxBuildHasher>::default();
    let mut names = IndexSet::<&str, FxBuildHasher>::from_iter(["0"]);
    let mut input = "";
    for line in lines {
        input = line.split_once("$INITIAL_TAPE:").map_or(input, |(_, tape)| tape.trim());
        match morphett_fields(line) {
            Some(fields) if fields.is_empty() => {}
            Some(fields) => {
                names.extend([fields[0], fields[4]].into_iter().filter(|&name| name != "*"));
                table.entry(fields[0]).or_default().insert(fields[1], fields);
            }
            None => {
                return Err(fault(
                    line,
                    "This line is not a rule.",
                    "A rule is: state, symbol, new symbol, l, r or *, and new state.",
                ));
            }
        }
    }
    names.iter().for_each(|name| _ = builder.add_state(name));
    for &name in &names {
        let from = builder.state(name);
        if name.to_ascii_lowercase().starts_with("halt") {
            let state = &mut builder.document.machine_mut()[from];
            (state.accepting, state.rejecting) =
                (!name.contains("reject"), name.contains("reject"));
            continue;
        }
        let mut taken = Vec::new();
        for (state, is_wildcard) in [(name, false), (name, true), ("*", false), ("*", true)] {
            let rules = || {
                table
                    .get(state)
                    .into_iter()
                    .flatten()
                    .filter(|(symbol, _)| (**symbol == "*") == is_wildcard)
            };
            let earlier = taken.len();
            for (&symbol, fields) in rules() {
                let pattern =
                    if is_wildcard { Pattern::ANY } else { Pattern::Is(one_symbol(symbol)?) };
                let write = (fields[2] != "*").then(|| one_symbol(fields[2])).transpose()?;
                let direction = [Direction::Left, Direction::Right, Direction::Stay]
                    ["lr".find(&fields[3].to_ascii_lowercase()).unwrap_or(2)];
                let to = if fields[4] == "*" { from } else { builder.state(fields[4]) };
                for read in outside(&pattern, &taken[..earlier]) {
                    let id = RuleId(builder.document.machine.rules.len() as u32);
                    builder.document.breakpoints.rules.extend(fields.get(5).map(|_| id));
                    builder.add_rule(from, to, one_tape(read, write.clone(), direction), symbol)?;
                }
                taken.push(pattern);
            }
        }
    }
    let mut start = builder.state("0");
    if let Some((before, _)) = input.split_once('*').filter(|(before, _)| !before.is_empty()) {
        for cell in (1..=before.chars().count()).rev() {
            let walker = builder.add_state(&format!("seek{cell}"));
            builder.add_rule(
                walker,
                std::mem::replace(&mut start, walker),
                one_tape(Pattern::ANY, None, Direction::Right),
                input,
            )?;
        }
        remarks.push(fault(
            input,
            "The head starts inside the input, so states were added that walk it there.",
            "They add a step for each cell.",
        ));
    }
    builder.start_in(start);
    builder.document.input = input.replacen('*', "", 1).replace(' ', "_");
    Ok(builder.finish())
}
