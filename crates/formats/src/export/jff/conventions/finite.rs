//! JFLAP's conventions for reading the input, and for finite automata.

use deltastar_core::{Label, Read, Rule, Symbol};

use super::states::{add_start_state, add_state};
use crate::MachineDocument;

/// JFLAP runs ranges wrongly beside empty moves, so each symbol of a range gets a rule.
pub(super) fn spell_out_ranges(document: &mut MachineDocument) {
    document.replace_rules(|_, rule| match rule.label.read() {
        Some(range @ Read::Range(..)) => {
            range.symbols().into_iter().map(|symbol| with_read(rule, symbol)).collect()
        }
        _ => vec![rule.clone()],
    });
}

fn with_read(rule: &Rule, symbol: Symbol) -> Rule {
    let mut rule = rule.clone();
    if let Label::Finite(read) | Label::Mealy { read, .. } | Label::Stack { read, .. } =
        &mut rule.label
    {
        *read = Read::Word(vec![symbol]);
    }
    rule
}

pub(super) fn adopt(document: &mut MachineDocument) {
    escape_brackets(document);
    merge_start_states(document);
}

/// JFLAP takes any label with a bracket for a range. So a word with a bracket is read symbol by
/// symbol, and the bracket as the range of just itself.
fn escape_brackets(document: &mut MachineDocument) {
    let bracket = Symbol::from('[');
    let mut removed = Vec::new();
    document.replace_rules(|_, rule| match &rule.label {
        Label::Finite(Read::Word(word)) if word.contains(&bracket) => {
            removed.push((rule.from, word.clone(), rule.to));
            Vec::new()
        }
        _ => vec![rule.clone()],
    });

    for (source, word, target) in removed {
        let mut from = source;
        for (index, symbol) in word.iter().enumerate() {
            let to = if index + 1 == word.len() { target } else { add_state(document, "via") };
            let read = if *symbol == bracket {
                Read::Range('[', '[')
            } else {
                Read::Word(vec![symbol.clone()])
            };
            document.machine_mut().rules.push(Rule { from, to, label: Label::Finite(read) });
            from = to;
        }
    }
}

/// JFLAP has one start state.
fn merge_start_states(document: &mut MachineDocument) {
    if document.machine.starts().count() <= 1 {
        return;
    }
    let start = add_start_state(document);
    let empty_move = |to| Rule { from: start.new, to, label: Label::Finite(Read::EMPTY) };
    document.add_rules(start.old.into_iter().map(empty_move));
}
