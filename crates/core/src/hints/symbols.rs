//! Hints on symbols that rules use against the machine's own declarations.

use super::hint::{Fix, Hint};
use crate::describe::{Prose, Typesetter};
use crate::{Direction, Kind, Pattern, Symbol, TapeAction, prose};

/// Only so many rules that misuse a marker get a hint. More would bury the other hints.
const MAX_MARKER_HINTS: usize = 8;

/// Warns of symbols that the rules read and that a declared alphabet lacks.
pub(super) fn undeclared_symbols(text: &Typesetter) -> Option<Hint> {
    let machine = text.machine;
    // The input alphabet lists the declared symbols first.
    let undeclared = machine.input_alphabet().split_off(machine.declared_alphabet.len());
    if machine.declared_alphabet.is_empty() || undeclared.is_empty() {
        return None;
    }
    let symbols = Prose::list(undeclared.iter().map(|symbol| text.listed(symbol)));
    let message = prose!("The rules read {}, which the alphabet does not list.", symbols);
    Some(Hint { fix: Some(Fix::ExtendAlphabet(undeclared)), ..Hint::warning(message) })
}

/// Warns of the rules of a linear bounded automaton that do not respect its end markers.
pub(super) fn misused_markers(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    if machine.kind != Kind::Lba {
        return Vec::new();
    }
    let [left, right] = &machine.conventions.markers;
    let mut hints = Vec::new();
    for id in machine.rule_ids() {
        let Some(action) = machine[id].label.tapes().first() else { continue };
        let misuse = marker_misuse(text, action, left, Direction::Left)
            .or_else(|| marker_misuse(text, action, right, Direction::Right));
        let Some(misuse) = misuse else { continue };
        let message = prose!("The rule {} {}.", text.rule(id), misuse);
        hints.push(Hint { rules: vec![id], ..Hint::warning(message) });
        if hints.len() == MAX_MARKER_HINTS {
            break;
        }
    }
    hints
}

/// Says what is wrong with an action at one marker. `outward` leads past that marker.
fn marker_misuse(
    text: &Typesetter,
    action: &TapeAction,
    marker: &Symbol,
    outward: Direction,
) -> Option<Prose> {
    let may_read_marker = action.read.matches(marker);
    let reads_only_marker = matches!(&action.read, Pattern::Is(read) if read == marker);
    let writes_marker = action.write.as_ref() == Some(marker);
    let writes_other = action.write.is_some() && !writes_marker;
    let template = if may_read_marker && action.direction == outward {
        "would pass the marker {}, so it is never used there"
    } else if may_read_marker && writes_other {
        "would overwrite the marker {}, so it is never used there"
    } else if writes_marker && !reads_only_marker {
        "writes a second marker {}"
    } else {
        return None;
    };
    Some(prose!(template, text.symbol(marker)))
}
