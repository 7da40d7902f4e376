//! Stack and tape symbols that JFLAP cannot hold, and the letters that stand in for them.

use std::ops::Range;

use deltastar_core::{Label, Machine, Pattern, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::export::jff::letters::letter;
use crate::import::JFLAP_BLANK;

/// The most renamed symbols that each get a remark. A longer list would bury the other remarks.
const MAX_RENAMES_SHOWN: usize = 20;
/// Stand-ins come from here when ASCII has run out. Each is one UTF-16 unit, as JFLAP needs.
const SPARE_BEYOND_ASCII: Range<char> = '\u{100}'..'\u{d000}';

/// On a tape, JFLAP also keeps the signs of its wildcard, its negation and its blank for itself.
pub(super) fn fits_on_tape(symbol: &Symbol) -> bool {
    letter(symbol).is_some() && !matches!(symbol.as_str(), "~" | "!" | JFLAP_BLANK)
}

/// Returns letters that the machine does not use. `Z` is not among them: it starts JFLAP's stack.
pub(super) fn spare_symbols(machine: &Machine) -> impl Iterator<Item = Symbol> + use<> {
    let mut used: FxHashSet<Symbol> = machine.work_alphabet().into_iter().collect();
    used.extend(machine.input_alphabet());
    let letters = "$#@%".chars().chain(('A'..='Y').rev()).chain(SPARE_BEYOND_ASCII);
    letters.map(Symbol::from).filter(move |symbol| !used.contains(symbol))
}

/// Gives a spare letter to each stack or tape symbol that `is_unfit` picks.
pub(super) fn rename_symbols(
    machine: &mut Machine,
    is_unfit: impl Fn(&Symbol) -> bool,
    remarks: &mut Vec<String>,
) {
    let unfit = machine.work_alphabet().into_iter().filter(is_unfit);
    let mut new_names = FxHashMap::default();
    for (old, new) in unfit.zip(spare_symbols(machine)) {
        if new_names.len() < MAX_RENAMES_SHOWN {
            remarks.push(format!("The symbol {old} is written as {new}."));
        }
        new_names.insert(old, new);
    }
    for symbol in work_symbols_mut(machine) {
        if let Some(new) = new_names.get(symbol) {
            *symbol = new.clone();
        }
    }
}

/// Returns every mention of a stack or tape symbol, except the setting of the blank.
fn work_symbols_mut(machine: &mut Machine) -> Vec<&mut Symbol> {
    let mut symbols = Vec::new();
    symbols.extend(&mut machine.conventions.initial_stack);
    symbols.extend(&mut machine.conventions.markers);
    symbols.extend(&mut machine.declared_work_alphabet);
    for rule in &mut machine.rules {
        match &mut rule.label {
            Label::Stack { pop, push, .. } => {
                symbols.extend(pop);
                symbols.extend(push);
            }
            Label::Tape(actions) => {
                for action in actions {
                    symbols.extend(&mut action.write);
                    match &mut action.read {
                        Pattern::Is(symbol) => symbols.push(symbol),
                        Pattern::Except(excluded) => symbols.extend(excluded),
                    }
                }
            }
            Label::Finite(_) | Label::Mealy { .. } => {}
        }
    }
    symbols
}
