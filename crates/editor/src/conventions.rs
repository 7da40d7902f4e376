//! Changes to the kind of a machine, and to the conventions that its rules depend on.

use deltastar_core::{
    Conventions, Direction, Kind, Label, Machine, Pattern, Rule, Symbol, TapeAction,
};
use deltastar_formats::MachineDocument;

use crate::Editor;
use crate::edits::states::set_starts;

/// A change of kind resets the conventions, and so leaves a machine with this many tapes.
const TAPES_AFTER_CHANGE_OF_KIND: usize = 1;

/// Returns the label as one for a machine of another kind, if nothing in it is lost.
pub(crate) fn convert_label(label: &Label, kind: Kind, tapes: usize) -> Option<Label> {
    let Some(read) = label.read().cloned() else {
        let fits = kind.has_tape() && label.tapes().len() == tapes;
        return fits.then(|| label.clone());
    };
    let pop = label.pop().to_vec();
    let push = label.push().to_vec();
    let output = label.output().to_vec();
    let uses_stack = !pop.is_empty() || !push.is_empty();
    match kind {
        Kind::Pda if output.is_empty() => Some(Label::Stack { read, pop, push }),
        Kind::Mealy if !uses_stack => Some(Label::Mealy { read, output }),
        Kind::Dfa | Kind::Nfa | Kind::Moore if !uses_stack && output.is_empty() => {
            Some(Label::Finite(read))
        }
        _ => None,
    }
}

/// Clears whatever the machine's kind has no place for.
pub(crate) fn drop_foreign_parts(machine: &mut Machine) {
    let kind = machine.kind;
    for state in &mut machine.states {
        state.accepting &= !kind.is_transducer();
        state.rejecting &= kind.has_tape();
        if kind != Kind::Moore {
            state.output.clear();
        }
    }
    let starts = machine.starts().collect();
    set_starts(machine, &starts);
}

impl Editor {
    /// Returns whether every rule would survive [`Self::set_kind`].
    pub fn can_become(&self, kind: Kind) -> bool {
        let machine = &self.document().machine;
        let survives =
            |rule: &Rule| convert_label(&rule.label, kind, TAPES_AFTER_CHANGE_OF_KIND).is_some();
        machine.kind == kind || machine.rules.iter().all(survives)
    }

    pub fn set_kind(&mut self, kind: Kind) {
        if self.document().machine.kind == kind || !self.can_become(kind) {
            return;
        }
        self.edit(|document| {
            document.replace_rules(|_, rule| {
                match convert_label(&rule.label, kind, TAPES_AFTER_CHANGE_OF_KIND) {
                    Some(label) => vec![Rule { label, ..*rule }],
                    None => Vec::new(),
                }
            });
            let machine = document.machine_mut();
            reset_conventions(machine, kind);
            machine.kind = kind;
            drop_foreign_parts(machine);
        });
    }

    /// Sets the number of tapes. The existing rules leave any new tape alone.
    pub fn set_tapes(&mut self, tapes: usize) {
        self.edit(|document| {
            let idle = TapeAction { read: Pattern::ANY, write: None, direction: Direction::Stay };
            change_tape_actions(document, |actions| actions.resize(tapes, idle.clone()));
            document.machine_mut().conventions.tapes = tapes;
        });
    }

    /// Gives the blank and the markers new symbols, in the rules too, so that the machine does what
    /// it did.
    ///
    /// A symbol that the rules already use may take over, as when they were written first.
    pub fn set_reserved_symbols(
        &mut self,
        blank: Symbol,
        markers: [Symbol; 2],
    ) -> Result<(), String> {
        let Machine { kind, conventions, .. } = &*self.document().machine;
        let old = reserved_symbols(*kind, &conventions.blank, &conventions.markers);
        let new = reserved_symbols(*kind, &blank, &markers);
        for (index, symbol) in new.iter().enumerate() {
            if new[index + 1..].contains(symbol) {
                return Err(format!("{symbol} cannot serve twice."));
            }
        }
        self.edit(|document| {
            change_tape_actions(document, |actions| {
                for action in actions {
                    rename_symbols(action, &old, &new);
                }
            });
            let machine = document.machine_mut();
            let is_still_used = |symbol: &Symbol| !old.contains(symbol) || new.contains(symbol);
            machine.declared_work_alphabet.retain(is_still_used);
            machine.conventions.blank = blank;
            machine.conventions.markers = markers;
        });
        Ok(())
    }
}

/// Gives a machine that is about to be of `new_kind` the usual conventions. One that stays a tape
/// machine keeps those that its rules rely on.
fn reset_conventions(machine: &mut Machine, new_kind: Kind) {
    let old = std::mem::take(&mut machine.conventions);
    let blank_is_a_marker = Conventions::default().markers.contains(&old.blank);
    if new_kind.has_tape() && machine.kind.has_tape() && !blank_is_a_marker {
        machine.conventions.blank = old.blank;
        machine.conventions.tape_acceptance = old.tape_acceptance;
        machine.conventions.numbers = old.numbers;
    } else {
        machine.declared_work_alphabet.clear();
    }
}

/// Returns the blank, and then the markers if the kind has any.
fn reserved_symbols(kind: Kind, blank: &Symbol, markers: &[Symbol; 2]) -> Vec<Symbol> {
    let mut symbols = vec![blank.clone()];
    if kind == Kind::Lba {
        symbols.extend_from_slice(markers);
    }
    symbols
}

fn change_tape_actions(document: &mut MachineDocument, change: impl Fn(&mut Vec<TapeAction>)) {
    document.replace_rules(|_, rule| {
        let mut actions = rule.label.tapes().to_vec();
        change(&mut actions);
        vec![Rule { label: Label::Tape(actions), ..*rule }]
    });
}

/// Replaces each symbol of `old` by the one at the same index of `new`.
fn rename_symbols(action: &mut TapeAction, old: &[Symbol], new: &[Symbol]) {
    let rename = |symbol: &mut Symbol| {
        if let Some(index) = old.iter().position(|reserved| reserved == symbol) {
            symbol.clone_from(&new[index]);
        }
    };
    match &mut action.read {
        Pattern::Is(symbol) => rename(symbol),
        Pattern::Except(symbols) => {
            for symbol in symbols {
                rename(symbol);
            }
        }
    }
    if let Some(symbol) = &mut action.write {
        rename(symbol);
    }
}
