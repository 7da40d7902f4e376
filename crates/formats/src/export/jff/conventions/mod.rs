//! Reshapes a machine so that JFLAP, with its fixed conventions, accepts the same words.

mod finite;
mod stack;
mod states;
mod symbols;
mod tapes;

use deltastar_core::{Kind, Machine};

use self::symbols::fits_on_tape;
use super::letters::{letter, unfit};
use crate::MachineDocument;

/// Reshapes the document and says what changed, or returns why JFLAP cannot hold it.
pub(super) fn adopt(
    document: &mut MachineDocument,
    remarks: &mut Vec<String>,
) -> Result<(), String> {
    check_input_symbols(&document.machine)?;
    let states_before = document.machine.states.len();
    finite::spell_out_ranges(document);
    match document.machine.kind {
        Kind::Dfa | Kind::Nfa => finite::adopt(document),
        Kind::Pda => stack::adopt(document, remarks),
        Kind::Tm | Kind::Lba => tapes::adopt(document, remarks)?,
        Kind::Moore | Kind::Mealy => {}
    }
    if document.machine.states.len() > states_before {
        let remark = "States were added so that JFLAP’s conventions give the same language.";
        remarks.push(remark.to_owned());
    }
    Ok(())
}

/// An input symbol cannot be renamed, since that would change the language.
fn check_input_symbols(machine: &Machine) -> Result<(), String> {
    let misfit = if machine.kind.has_tape() {
        machine.declared_alphabet.iter().find(|symbol| !fits_on_tape(symbol)).cloned()
    } else {
        machine.input_alphabet().into_iter().find(|symbol| letter(symbol).is_none())
    };
    match misfit {
        Some(symbol) => Err(unfit(&symbol, "an input symbol")),
        None => Ok(()),
    }
}
