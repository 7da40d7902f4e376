//! The one-line format of bbchallenge, such as `1RB1LB_1LA1RZ`.
//!
//! It has a row for each state from A on, and in each row an entry for each symbol from 0 on.

use std::ops::RangeInclusive;

use deltastar_core::{Direction, Kind, Pattern, Rule, TapeAcceptance};

use crate::document::Document;
use crate::import::builder::{MachineBuilder, one_tape_label};
use crate::problem::Parsed;

/// States are named by capitals, so there are at most this many.
const MAX_STATES: usize = 26;
/// Symbols are digits, and a machine has at least the blank and one other.
const SYMBOL_COUNTS: RangeInclusive<usize> = 2..=10;

/// The symbol to write, the direction and the next state.
type Entry = [u8; 3];

/// The entry of a state that has no rule for a symbol.
const NO_RULE: Entry = *b"---";

pub(super) fn read(text: &str) -> Option<Parsed<'_, Document>> {
    let rows: Vec<&[Entry]> = text.split('_').map(read_row).collect::<Option<_>>()?;
    (rows.len() <= MAX_STATES).then(|| build(&rows, text))
}

fn read_row(row: &str) -> Option<&[Entry]> {
    let is_entry =
        |entry: &Entry| matches!(*entry, [b'0'..=b'9', b'L' | b'R', b'A'..=b'Z'] | NO_RULE);
    let (entries, rest) = row.as_bytes().as_chunks();
    let is_row =
        rest.is_empty() && SYMBOL_COUNTS.contains(&entries.len()) && entries.iter().all(is_entry);
    is_row.then_some(entries)
}

fn build<'a>(rows: &[&[Entry]], place: &'a str) -> Parsed<'a, Document> {
    let mut builder = MachineBuilder::new(Kind::Tm);
    let conventions = builder.conventions_mut();
    conventions.blank = '0'.into();
    conventions.tape_acceptance = TapeAcceptance::Halting;

    let mut states = Vec::new();
    for name in ('A'..='Z').take(rows.len()) {
        states.push(builder.add_state(&name.to_string()));
    }
    builder.set_start(states[0]);

    for (row, from) in rows.iter().zip(states) {
        for (&entry, read) in row.iter().zip('0'..='9') {
            if entry == NO_RULE {
                continue;
            }
            let [write, direction, next_state] = entry.map(char::from);
            let direction = if direction == 'L' { Direction::Left } else { Direction::Right };
            // A state without a row is added here, and halts.
            let to = builder.state_named(&next_state.to_string());
            let label = one_tape_label(Pattern::Is(read.into()), Some(write.into()), direction);
            builder.add_rule(Rule { from, to, label }, place)?;
        }
    }
    Ok(builder.finish())
}
