//! Finds out which kind of machine a file holds.

use deltastar_core::Kind;

use super::Key;
use super::equations::tuples;
use super::fields::direction_named;
use super::keys::named;
use super::labels::{stack_fields, tape_fields};
use super::lines::{Content, Line};
use super::names::leading_name;
use super::quotes::{cuts, split};
use super::table::Table;
use crate::problem::{Parsed, cited, fault};

/// Types that the notation sets aside for documents other than machines.
const OTHER_TYPES: [&str; 7] =
    ["regex", "grammar", "functions", "pcp", "formula", "graph", "exercise"];

pub(super) fn kind_named(text: &str) -> Parsed<'_, Kind> {
    named(text, Kind::ALL.map(|kind| (kind, kind.key()))).ok_or_else(|| {
        let cause = match named(text, OTHER_TYPES.map(|name| (name, name))) {
            _ if text.eq_ignore_ascii_case("deck") => {
                "A deck cannot go here, only a single machine.".to_owned()
            }
            Some("regex" | "grammar") => "Only a machine can go here.".to_owned(),
            Some(name) => {
                format!("This version of Deltastar cannot open documents of type {name}.")
            }
            None => format!("There is no type called {}.", cited(text)),
        };
        fault(text, cause, "It opens dfa, nfa, moore, mealy, pda, tm and lba.")
    })
}

/// The kind that every line suits. A finite automaton comes back as an NFA, whether it is deterministic or not.
pub(super) fn infer_kind<'a>(lines: &[Line<'a>], table: &Table<'a>) -> Parsed<'a, Kind> {
    use Kind::{Lba, Mealy, Moore, Nfa, Pda, Tm};
    let mut kinds = vec![Nfa, Moore, Mealy, Pda, Tm, Lba];
    let settings = lines.iter().filter_map(|line| match line.content {
        Content::Setting(key, _) => Some((line.text, kinds_where(|kind| key.suits(kind)))),
        Content::Rule { label, .. } => Some((label, kinds_of_label(label))),
        Content::Equation { arguments, result } => {
            Some((line.text, kinds_of_value(leading_name(arguments).1?, result)?))
        }
        _ => None,
    });
    let cells = table.rows.iter().flat_map(|row| table.headings.iter().zip(&row.cells));
    let cells = cells.filter_map(|(heading, &cell)| Some((cell, kinds_of_value(heading, cell)?)));
    let mut witness = lines[0].text;
    for (text, suited) in settings.chain(cells) {
        if kinds.iter().any(|kind| !suited.contains(kind)) {
            kinds.retain(|kind| suited.contains(kind));
            witness = text;
        }
        if kinds.is_empty() {
            let cause = "The file has no type, and this line does not suit the same kind of machine as the others.";
            return Err(fault(text, cause, "Add a line such as “type: pda”."));
        }
    }
    let has = |wanted: Key| {
        lines.iter().any(|line| matches!(line.content, Content::Setting(key, _) if key == wanted))
    };
    match kinds[..] {
        [Nfa | Moore, ..]
            if table.headings.iter().any(|heading| heading.eq_ignore_ascii_case("output")) =>
        {
            Ok(Moore)
        }
        [Nfa, ..] if lines.len() > 1 => Ok(Nfa),
        [Nfa, ..] => Err(fault(
            witness,
            "There is no machine here.",
            "Start with a line such as “type: dfa”.",
        )),
        [only] => Ok(only),
        [Tm, Lba] if !has(Key::Markers) => Ok(Tm),
        [first, second, ..] => {
            let cause = format!(
                "The file has no type, and it could be {} or {}.",
                first.key(),
                second.key()
            );
            Err(fault(
                witness,
                cause,
                format!("Add “type: {}” or “type: {}”.", first.key(), second.key()),
            ))
        }
        [] => Ok(Nfa),
    }
}

fn kinds_where(test: impl Fn(Kind) -> bool) -> Vec<Kind> {
    Kind::ALL.into_iter().filter(|&kind| test(kind)).collect()
}

fn kinds_of_label(label: &str) -> Vec<Kind> {
    let pieces = split(label, ',');
    // A separator that is a whole choice by itself, as in `+, /`, is a symbol.
    let inner = |piece: &str, signs: &[&str]| {
        cuts(piece, signs).filter(|(a, b)| !a.is_empty() || !b.is_empty()).count()
    };
    let is_punctuated = pieces.iter().any(|piece| inner(piece, &["/", ";", "->", "→", "⟶"]) > 0);
    let is_mealy = pieces.iter().all(|piece| inner(piece, &["/"]) <= 1)
        && pieces.last().is_some_and(|last| inner(last, &["/"]) == 1);
    let is_tape = tape_fields(label)
        .is_some_and(|[read, ..]| split(read, ',').len() == 1 || stack_fields(label).is_none());
    kinds_where(|kind| match kind {
        Kind::Dfa | Kind::Nfa | Kind::Moore => !is_punctuated,
        Kind::Mealy => is_mealy,
        Kind::Pda => stack_fields(label).is_some(),
        Kind::Tm | Kind::Lba => is_tape,
    })
}

/// `None` if the value is empty and so suits any kind.
fn kinds_of_value(arguments: &str, value: &str) -> Option<Vec<Kind>> {
    let parts = split(tuples(value).first()?, ',');
    let moves_head = parts.len() >= 3 && parts.last().copied().and_then(direction_named).is_some();
    let is_pair = parts.len() == 2 && value.contains('(');
    Some(kinds_where(|kind| match kind {
        Kind::Tm | Kind::Lba => moves_head,
        Kind::Pda => is_pair && split(arguments, ',').len() == 2,
        Kind::Mealy => {
            (is_pair && split(arguments, ',').len() == 1)
                || (parts.len() == 1 && value.contains('/'))
        }
        Kind::Dfa | Kind::Nfa | Kind::Moore => !moves_head && !is_pair && !value.contains('/'),
    }))
}
