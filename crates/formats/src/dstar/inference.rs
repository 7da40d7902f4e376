//! Finds out which kind of machine a file holds.
//!
//! A file without a `type` line starts with every kind as a candidate. Each setting, label and cell
//! rules out the kinds that it does not suit.

use deltastar_core::Kind;

use super::equations::tuples;
use super::fields::direction_named;
use super::keys::named;
use super::labels::{stack_fields, tape_fields};
use super::lines::{Line, Statement};
use super::names::leading_name;
use super::quotes::{cuts, split};
use super::table::{Table, is_output_heading};
use crate::problem::{Parsed, cited, fault};

/// The notation sets these types aside for documents other than machines.
const OTHER_TYPES: [&str; 7] =
    ["regex", "grammar", "functions", "pcp", "formula", "graph", "exercise"];

/// These set the fields of a label apart, and a finite automaton's label has only one field.
const FIELD_SEPARATORS: &[&str] = &["/", ";", "->", "→", "⟶"];

/// Reads the value of a `type` line.
pub(super) fn kind_named(text: &str) -> Parsed<'_, Kind> {
    if let Some(kind) = named(text, Kind::ALL.map(|kind| (kind, kind.key()))) {
        return Ok(kind);
    }
    let message = match named(text, OTHER_TYPES.map(|name| (name, name))) {
        Some("regex" | "grammar") => "Only a machine can go here.".to_owned(),
        Some(name) => format!("This version of Deltastar cannot open documents of type {name}."),
        None if text.eq_ignore_ascii_case("deck") => {
            "A deck cannot go here, only a single machine.".to_owned()
        }
        None => format!("There is no type called {}.", cited(text)),
    };
    Err(fault(text, message, "It opens dfa, nfa, moore, mealy, pda, tm and lba."))
}

/// Returns the kind that every line suits. A finite automaton comes back as an NFA, whether it is
/// deterministic or not.
pub(super) fn infer_kind<'a>(lines: &[Line<'a>], table: &Table<'a>) -> Parsed<'a, Kind> {
    let mut candidates = Candidates {
        kinds: vec![Kind::Nfa, Kind::Moore, Kind::Mealy, Kind::Pda, Kind::Tm, Kind::Lba],
        witness: lines[0].text,
    };
    for line in lines {
        match line.statement {
            Statement::Setting(key, _) => candidates.narrow(line.text, &|kind| key.suits(kind))?,
            Statement::Rule { label, .. } => candidates.narrow_by_label(label)?,
            Statement::Equation { arguments, value } => {
                if let (_, Some(arguments)) = leading_name(arguments) {
                    candidates.narrow_by_value(line.text, arguments, value)?;
                }
            }
            Statement::TableRow(_) | Statement::End => {}
        }
    }
    for row in &table.rows {
        for (heading, cell) in table.headings.iter().zip(&row.cells) {
            candidates.narrow_by_value(cell, heading, cell)?;
        }
    }

    let has_output_column = table.headings.iter().any(|heading| is_output_heading(heading));
    let is_empty = matches!(lines[0].statement, Statement::End);
    match candidates.kinds[..] {
        [Kind::Nfa | Kind::Moore, ..] if has_output_column => Ok(Kind::Moore),
        [Kind::Nfa, ..] if is_empty => {
            let fix = "Start with a line such as “type: dfa”.";
            Err(fault(candidates.witness, "There is no machine here.", fix))
        }
        [Kind::Nfa, ..] => Ok(Kind::Nfa),
        // Only a `markers` line would have made it an LBA.
        [Kind::Tm, Kind::Lba] => Ok(Kind::Tm),
        [first, second, ..] => {
            let first = first.key();
            let second = second.key();
            let message = format!("The file has no type, and it could be {first} or {second}.");
            let fix = format!("Add “type: {first}” or “type: {second}”.");
            Err(fault(candidates.witness, message, fix))
        }
        _ => Ok(candidates.kinds[0]),
    }
}

struct Candidates<'a> {
    /// There is always at least one.
    kinds: Vec<Kind>,
    /// The text that last ruled a kind out. A doubt that remains is reported there.
    witness: &'a str,
}

impl<'a> Candidates<'a> {
    /// Rules out the kinds that the text at `place` does not suit.
    fn narrow(&mut self, place: &'a str, suits: &dyn Fn(Kind) -> bool) -> Parsed<'a, ()> {
        let count_before = self.kinds.len();
        self.kinds.retain(|&kind| suits(kind));
        if self.kinds.is_empty() {
            let message = "The file has no type, and this line does not suit the same kind of \
                           machine as the others.";
            return Err(fault(place, message, "Add a line such as “type: pda”."));
        }
        if self.kinds.len() < count_before {
            self.witness = place;
        }
        Ok(())
    }

    fn narrow_by_label(&mut self, label: &'a str) -> Parsed<'a, ()> {
        let pieces = split(label, ',');
        self.narrow(label, &|kind| match kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => {
                pieces.iter().all(|piece| count_separators(piece, FIELD_SEPARATORS) == 0)
            }
            Kind::Mealy => is_mealy_label(&pieces),
            Kind::Pda => stack_fields(label).is_some(),
            Kind::Tm | Kind::Lba => is_tape_label(label),
        })
    }

    /// Narrows by a value of δ. An empty one suits any kind.
    fn narrow_by_value(&mut self, place: &'a str, arguments: &str, value: &str) -> Parsed<'a, ()> {
        let Some(&first_tuple) = tuples(value).first() else { return Ok(()) };
        let parts = split(first_tuple, ',');
        let moves_head = matches!(parts[..], [_, _, .., last] if direction_named(last).is_some());
        let is_pair = parts.len() == 2 && value.contains('(');
        let has_slash = value.contains('/');
        let argument_count = split(arguments, ',').len();
        self.narrow(place, &|kind| match kind {
            Kind::Dfa | Kind::Nfa | Kind::Moore => !moves_head && !is_pair && !has_slash,
            Kind::Mealy => (is_pair && argument_count == 1) || (parts.len() == 1 && has_slash),
            Kind::Pda => is_pair && argument_count == 2,
            Kind::Tm | Kind::Lba => moves_head,
        })
    }
}

/// A sign that is a whole piece by itself, as in `+, /`, is a symbol and is not counted.
fn count_separators(piece: &str, signs: &[&str]) -> usize {
    cuts(piece, signs).filter(|(before, after)| !before.is_empty() || !after.is_empty()).count()
}

/// Returns whether the pieces between a label's commas are like those of `a, b / 0, c / 1`.
fn is_mealy_label(pieces: &[&str]) -> bool {
    pieces.iter().all(|piece| count_separators(piece, &["/"]) <= 1)
        && pieces.last().is_some_and(|last| count_separators(last, &["/"]) == 1)
}

/// `a, X -> R` could move a head on either of two symbols, but is taken to push `R`.
fn is_tape_label(label: &str) -> bool {
    let Some([read, _, _]) = tape_fields(label) else { return false };
    split(read, ',').len() == 1 || stack_fields(label).is_none()
}
