//! JFLAP's conventions for pushdown automata: the stack starts with Z, and a file accepts by final
//! state.

use deltastar_core::{Label, Read, Rule, StackAcceptance, StateId, Symbol};

use super::states::{add_accepting_state, add_start_state};
use super::symbols::{rename_symbols, spare_symbols};
use crate::MachineDocument;
use crate::export::jff::letters::letter;

pub(super) fn adopt(document: &mut MachineDocument, remarks: &mut Vec<String>) {
    let jflap_bottom = Symbol::from('Z');
    let conventions = &document.machine.conventions;
    let starts_alike = conventions.initial_stack == std::slice::from_ref(&jflap_bottom);
    let accepts_alike = conventions.stack_acceptance == StackAcceptance::FinalState;
    rename_symbols(document.machine_mut(), |symbol| letter(symbol).is_none(), remarks);
    if starts_alike && accepts_alike {
        return;
    }

    // A new symbol goes under the machine's stack. It is on top just when that stack is empty.
    let bottom = spare_symbols(&document.machine).next().unwrap_or(jflap_bottom.clone());
    if !accepts_alike {
        let accept = add_accepting_state(document);
        let exit = |from| empty_move(from, accept.new, &bottom, &[]);
        document.add_rules(accept.old.into_iter().map(exit));
    }

    let mut initial_stack = document.machine.conventions.initial_stack.clone();
    initial_stack.push(bottom);
    let start = add_start_state(document);
    let entry = |to| empty_move(start.new, to, &jflap_bottom, &initial_stack);
    document.add_rules(start.old.into_iter().map(entry));
}

fn empty_move(from: StateId, to: StateId, pop: &Symbol, push: &[Symbol]) -> Rule {
    let label = Label::Stack { read: Read::EMPTY, pop: vec![pop.clone()], push: push.to_vec() };
    Rule { from, to, label }
}
