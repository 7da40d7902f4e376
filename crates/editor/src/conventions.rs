//! Changes to what kind of machine a document holds, and to conventions that its rules depend on.

use deltastar_core::{
    Conventions, Direction, Kind, Label, Machine, Pattern, Rule, Symbol, TapeAction,
};
use deltastar_formats::MachineDocument;

use crate::Editor;
use crate::edits::make_start;

/// The label as one of another kind, if nothing in it is lost.
pub(crate) fn recast(label: &Label, kind: Kind, tapes: usize) -> Option<Label> {
    let Some(read) = label.read().cloned() else {
        return (kind.has_tape() && label.tapes().len() == tapes).then(|| label.clone());
    };
    let (pop, push, output) =
        (label.pop().to_vec(), label.push().to_vec(), label.output().to_vec());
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
        state.output.retain(|_| kind == Kind::Moore);
    }
    make_start(machine, &machine.starts().collect());
}

fn change_actions(document: &mut MachineDocument, change: impl Fn(&mut Vec<TapeAction>)) {
    document.replace_rules(|_, rule| {
        let mut actions = rule.label.tapes().to_vec();
        change(&mut actions);
        vec![Rule { label: Label::Tape(actions), ..*rule }]
    });
}

impl Editor {
    /// Whether every rule would survive [`Self::set_kind`].
    pub fn can_become(&self, kind: Kind) -> bool {
        let machine = &self.document().machine;
        machine.kind == kind
            || machine.rules.iter().all(|rule| recast(&rule.label, kind, 1).is_some())
    }

    pub fn set_kind(&mut self, kind: Kind) {
        if self.document().machine.kind == kind || !self.can_become(kind) {
            return;
        }
        self.edit(|document| {
            document.replace_rules(|_, rule| {
                Vec::from_iter(recast(&rule.label, kind, 1).map(|label| Rule { label, ..*rule }))
            });
            let machine = document.machine_mut();
            let old = std::mem::take(&mut machine.conventions);
            if kind.has_tape()
                && machine.kind.has_tape()
                && !Conventions::default().markers.contains(&old.blank)
            {
                let conventions = &mut machine.conventions;
                (conventions.blank, conventions.tape_acceptance, conventions.numbers) =
                    (old.blank, old.tape_acceptance, old.numbers);
            } else {
                machine.declared_work_alphabet.clear();
            }
            machine.kind = kind;
            drop_foreign_parts(machine);
        });
    }

    /// New tapes are left alone by the existing rules.
    pub fn set_tapes(&mut self, tapes: usize) {
        self.edit(|document| {
            let idle = TapeAction { read: Pattern::ANY, write: None, direction: Direction::Stay };
            change_actions(document, |actions| actions.resize(tapes, idle.clone()));
            document.machine_mut().conventions.tapes = tapes;
        });
    }

    /// Gives the blank and the markers new symbols, in the rules too, so that the machine does what it did.
    pub fn set_reserved_symbols(
        &mut self,
        blank: Symbol,
        markers: [Symbol; 2],
    ) -> Result<(), String> {
        let machine = &self.document().machine;
        let count = if machine.kind == Kind::Lba { 3 } else { 1 };
        let [left, right] = machine.conventions.markers.clone();
        let old = &[machine.conventions.blank.clone(), left, right][..count];
        let new = &[blank.clone(), markers[0].clone(), markers[1].clone()][..count];
        // A symbol that the rules use already may take over, as when they were written before the setting.
        if let Some(twice) =
            new.iter().find(|symbol| new.iter().filter(|other| other == symbol).count() > 1)
        {
            return Err(format!("{twice} cannot serve twice."));
        }
        let renamed = |symbol: &mut Symbol| {
            if let Some(place) = old.iter().position(|old| old == symbol) {
                symbol.clone_from(&new[place]);
            }
        };
        self.edit(|document| {
            change_actions(document, |actions| {
                for TapeAction { read, write, .. } in actions {
                    match read {
                        Pattern::Is(symbol) => renamed(symbol),
                        Pattern::Except(symbols) => symbols.iter_mut().for_each(renamed),
                    }
                    write.iter_mut().for_each(renamed);
                }
            });
            let machine = document.machine_mut();
            machine
                .declared_work_alphabet
                .retain(|symbol| !old.contains(symbol) || new.contains(symbol));
            (machine.conventions.blank, machine.conventions.markers) = (blank, markers);
        });
        Ok(())
    }
}
