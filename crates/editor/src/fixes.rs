//! Carries out the fixes that hints offer.

use deltastar_core::hints::Fix;
use deltastar_core::{Kind, Label, Read, Rule, RuleId, StateId, Symbol, Word};
use deltastar_formats::{MachineDocument, spell};

use crate::edits::names::free_name;
use crate::{Editor, Selection};

impl Editor {
    pub fn apply_fix(&mut self, fix: &Fix) {
        // Its button may outlive the hint by a moment.
        let is_offered = self.hints().iter().any(|hint| hint.fix.as_ref() == Some(fix));
        if !is_offered {
            return;
        }
        match fix {
            Fix::MakeStart(state) => self.toggle_start(&[*state].into()),
            Fix::TreatAsNfa => self.set_kind(Kind::Nfa),
            Fix::RemoveStates(states) => {
                let states = states.iter().copied().collect();
                self.delete(&Selection { states, ..Selection::default() });
            }
            Fix::ExtendAlphabet(symbols) => self.edit(|document| {
                document.machine_mut().declared_alphabet.extend_from_slice(symbols);
            }),
            Fix::UseAsBlank(symbol) => {
                let markers = self.document().machine.conventions.markers.clone();
                // If the symbol is a marker already, nothing changes and the hint stays.
                _ = self.set_reserved_symbols(symbol.clone(), markers);
            }
            Fix::StartStackWith(word) => self.edit(|document| {
                document.machine_mut().conventions.initial_stack.clone_from(word);
            }),
            Fix::JoinSymbols(pair) => self.edit(|document| join_symbols(document, pair)),
            Fix::Relabel(_, changes) => self.edit(|document| relabel(document, changes)),
            Fix::AddTrap(missing) => {
                self.edit(|document| add_trap(document, missing));
                self.fit();
            }
        }
    }
}

/// Adds a state that every `missing` move leads to, and that is never left.
fn add_trap(document: &mut MachineDocument, missing: &[(StateId, Symbol)]) {
    let trap = document.add_state(&free_name(&document.machine, "trap"));
    let mut moves = missing.to_vec();
    for symbol in document.machine.input_alphabet() {
        moves.push((trap, symbol));
    }
    document.add_rules(moves.into_iter().map(|(from, symbol)| Rule {
        from,
        to: trap,
        label: Label::Finite(Read::Word(vec![symbol])),
    }));
}

/// Replaces each rule in `changes`, which are in the order of the rules, by one for each new label.
fn relabel(document: &mut MachineDocument, changes: &[(RuleId, Vec<Label>)]) {
    document.replace_rules(|id, rule| {
        let Ok(index) = changes.binary_search_by_key(&id, |(changed, _)| *changed) else {
            return vec![rule.clone()];
        };
        let (_, labels) = &changes[index];
        labels.iter().map(|label| Rule { label: label.clone(), ..*rule }).collect()
    });
}

/// Makes one stack symbol, such as `Z0`, of a pair that was read as two.
fn join_symbols(document: &mut MachineDocument, pair: &[Symbol; 2]) {
    let whole = Symbol::from(spell(pair).as_str());
    document.replace_rules(|_, rule| {
        let Label::Stack { read, pop, push } = &rule.label else {
            return vec![rule.clone()];
        };
        let label = Label::Stack {
            read: read.clone(),
            pop: replace_pair(pop, pair, &whole),
            push: replace_pair(push, pair, &whole),
        };
        vec![Rule { label, ..*rule }]
    });
    let machine = document.machine_mut();
    let initial_stack = &mut machine.conventions.initial_stack;
    *initial_stack = replace_pair(initial_stack, pair, &whole);
    machine.declared_work_alphabet.retain(|symbol| *symbol != whole);
    machine.declared_work_alphabet.push(whole);
}

/// Returns `word` with `whole` in place of each occurrence of `pair`.
fn replace_pair(word: &[Symbol], pair: &[Symbol; 2], whole: &Symbol) -> Word {
    let is_pair = |first: &Symbol, second: &Symbol| *first == pair[0] && *second == pair[1];
    word.chunk_by(is_pair)
        .map(|piece| if piece == pair { whole.clone() } else { piece[0].clone() })
        .collect()
}
