//! Carries out the fixes that hints offer.

use deltastar_core::hints::Fix;
use deltastar_core::{Kind, Label, Read, Rule, RuleId, StateId, Symbol, Word};
use deltastar_formats::{MachineDocument, spell};

use crate::edits::free_name;
use crate::{Editor, Selection};

impl Editor {
    pub fn apply_fix(&mut self, fix: &Fix) {
        // Its button may outlive the hint by a moment.
        if self.hints().iter().all(|hint| hint.fix.as_ref() != Some(fix)) {
            return;
        }
        match fix {
            Fix::MakeStart(state) => self.toggle_start(&[*state].into()),
            Fix::TreatAsNfa => self.set_kind(Kind::Nfa),
            Fix::RemoveStates(states) => self.delete(&Selection {
                states: states.iter().copied().collect(),
                ..Selection::default()
            }),
            Fix::ExtendAlphabet(symbols) => self.edit(|document| {
                document.machine_mut().declared_alphabet.extend_from_slice(symbols)
            }),
            Fix::UseAsBlank(symbol) => {
                _ = self.set_reserved_symbols(
                    symbol.clone(),
                    self.document().machine.conventions.markers.clone(),
                )
            }
            Fix::StartStackWith(word) => self
                .edit(|document| document.machine_mut().conventions.initial_stack.clone_from(word)),
            Fix::JoinSymbols(pair) => self.edit(|document| join_symbols(document, pair)),
            Fix::Relabel(_, changes) => self.edit(|document| relabel(document, changes)),
            Fix::AddTrap(missing) => {
                self.edit(|document| add_trap(document, missing));
                self.fit();
            }
        }
    }
}

fn on(from: StateId, to: StateId, symbol: Symbol) -> Rule {
    Rule { from, to, label: Label::Finite(Read::Word(vec![symbol])) }
}

fn add_trap(document: &mut MachineDocument, missing: &[(StateId, Symbol)]) {
    let trap = document.add_state(&free_name(&document.machine, "trap", true));
    let stays = document.machine.input_alphabet().into_iter().map(|symbol| (trap, symbol));
    document.add_rules(
        missing.iter().cloned().chain(stays).map(|(from, symbol)| on(from, trap, symbol)),
    );
}

/// `changes` are in the order of the rules.
fn relabel(document: &mut MachineDocument, changes: &[(RuleId, Vec<Label>)]) {
    document.replace_rules(|id, rule| match changes.binary_search_by_key(&id, |change| change.0) {
        Ok(place) => {
            changes[place].1.iter().map(|label| Rule { label: label.clone(), ..*rule }).collect()
        }
        Err(_) => vec![rule.clone()],
    });
}

fn join_symbols(document: &mut MachineDocument, pair: &[Symbol; 2]) {
    let whole = Symbol::from(spell(pair).as_str());
    let joined = |word: &[Symbol]| -> Word {
        let pieces = word.chunk_by(|first, second| [first, second] == [&pair[0], &pair[1]]);
        pieces.map(|piece| if piece == pair { whole.clone() } else { piece[0].clone() }).collect()
    };
    document.replace_rules(|_, rule| {
        let Label::Stack { read, pop, push } = &rule.label else { return vec![rule.clone()] };
        vec![Rule {
            label: Label::Stack { read: read.clone(), pop: joined(pop), push: joined(push) },
            ..*rule
        }]
    });
    let machine = document.machine_mut();
    machine.conventions.initial_stack = joined(&machine.conventions.initial_stack);
    machine.declared_work_alphabet.retain(|symbol| *symbol != whole);
    machine.declared_work_alphabet.push(whole);
}
