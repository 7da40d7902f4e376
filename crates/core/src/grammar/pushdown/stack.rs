//! What the constructions of pushdown automata share.

use crate::{Label, Machine, Names, Read, Rule, StateId, Symbol};

/// Makes a rule of a PDA. In `pop` and `push`, the top of the stack is first.
pub(super) fn stack_rule(
    from: StateId,
    to: StateId,
    read: &[Symbol],
    pop: &[Symbol],
    push: &[Symbol],
) -> Rule {
    let label = Label::Stack { read: Read::Word(read.into()), pop: pop.into(), push: push.into() };
    Rule { from, to, label }
}

/// Returns a symbol that the PDA never has on its stack, to mark a new bottom with.
pub(super) fn unused_bottom(pda: &Machine) -> Symbol {
    let mut names = Names::besides(pda.work_alphabet().iter().map(Symbol::as_str));
    for name in ["Z", "$", "#"] {
        if names.claim(name) {
            return name.into();
        }
    }
    names.numbered("Z").as_str().into()
}

/// Returns a supply of names for new states of the PDA.
pub(super) fn state_names(pda: &Machine) -> Names {
    Names::besides(pda.states.iter().map(|state| state.name.as_str()))
}
