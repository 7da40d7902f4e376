//! The programs of turingmachinesimulator.com, in which a rule takes two lines.

use deltastar_core::{Direction, Kind, Label, Pattern, Rule, TapeAcceptance, TapeAction};

use super::symbols::read_symbol;
use crate::document::Document;
use crate::dstar::MAX_TAPES;
use crate::import::builder::MachineBuilder;
use crate::problem::{Parsed, cited, end_of, fault};

pub(super) fn read<'a>(lines: impl Iterator<Item = &'a str>) -> Parsed<'a, Document> {
    let mut lines = lines.map(without_comment).filter(|line| !line.is_empty());
    let mut builder = MachineBuilder::new(Kind::Tm);
    let mut tapes = None;
    while let Some(line) = lines.next() {
        let (key, value) = line.split_once(':').unwrap_or_default();
        match key.trim() {
            "name" => builder.document.title = value.trim().to_owned(),
            "init" => {
                let start = builder.state_named(value.trim());
                builder.set_start(start);
            }
            "accept" => {
                for name in fields(value).into_iter().filter(|name| !name.is_empty()) {
                    let state = builder.state_named(name);
                    builder.set_accepting(state);
                }
            }
            _ => {
                // The first rule tells the number of tapes.
                let tapes = *tapes.get_or_insert(line.matches(',').count().clamp(1, MAX_TAPES));
                let second_line = lines.next().unwrap_or(end_of(line));
                add_rule(line, second_line, tapes, &mut builder)?;
            }
        }
    }
    let conventions = builder.conventions_mut();
    conventions.tapes = tapes.unwrap_or(1);
    conventions.tape_acceptance = TapeAcceptance::HaltingInFinalState;
    Ok(builder.finish())
}

fn without_comment(line: &str) -> &str {
    line.split("//").next().unwrap_or_default().trim()
}

fn fields(line: &str) -> Vec<&str> {
    line.split(',').map(str::trim).collect()
}

fn add_rule<'a>(
    first_line: &'a str,
    second_line: &'a str,
    tapes: usize,
    builder: &mut MachineBuilder,
) -> Parsed<'a, ()> {
    let (state, reads) = split_state(first_line, tapes)?;
    let (next_state, results) = split_state(second_line, 2 * tapes)?;
    let (writes, moves) = results.split_at(tapes);
    let mut actions = Vec::new();
    for tape in 0..tapes {
        let direction = read_direction(moves[tape])?;
        let read = Pattern::Is(read_symbol(reads[tape])?);
        let write = Some(read_symbol(writes[tape])?);
        actions.push(TapeAction { read, write, direction });
    }
    let from = builder.state_named(state);
    let to = builder.state_named(next_state);
    builder.add_rule(Rule { from, to, label: Label::Tape(actions) }, first_line)?;
    Ok(())
}

/// Returns the state that a line starts with, and the `count` fields that must follow it.
fn split_state(line: &str, count: usize) -> Parsed<'_, (&str, Vec<&str>)> {
    let mut fields = fields(line);
    if fields.len() != 1 + count {
        let fix = "A rule is a line with the state and a symbol for each tape, \
                   then one with the next state, the writes and the moves.";
        return Err(fault(line, "This line has the wrong number of parts.", fix));
    }
    let state = fields.remove(0);
    Ok((state, fields))
}

fn read_direction(text: &str) -> Parsed<'_, Direction> {
    match text {
        "<" => Ok(Direction::Left),
        ">" => Ok(Direction::Right),
        "-" => Ok(Direction::Stay),
        _ => Err(fault(text, format!("{} is not a move.", cited(text)), "Use <, > or -.")),
    }
}
