//! The states that are added to a machine.

use deltastar_core::StateId;

use crate::MachineDocument;

/// A new state that took a role over from others. The caller adds the rules that join them.
pub(super) struct Takeover {
    pub new: StateId,
    pub old: Vec<StateId>,
}

/// Adds a state called `stem`, with a number if that name is taken.
pub(super) fn add_state(document: &mut MachineDocument, stem: &str) -> StateId {
    let mut name = stem.to_owned();
    let mut number = 0;
    while document.machine.state_named(&name).is_some() {
        number += 1;
        name = format!("{stem}{number}");
    }
    document.add_state(&name)
}

/// Adds a state that becomes the only start state.
pub(super) fn add_start_state(document: &mut MachineDocument) -> Takeover {
    let old = document.machine.starts().collect();
    let new = add_state(document, "start");
    let machine = document.machine_mut();
    for id in machine.state_ids() {
        machine[id].start = id == new;
    }
    Takeover { new, old }
}

/// Adds a state that becomes the only accepting state. It takes over from all the states in which
/// the machine could accept.
pub(super) fn add_accepting_state(document: &mut MachineDocument) -> Takeover {
    let machine = &document.machine;
    let could_accept = |&id: &StateId| {
        !machine[id].rejecting && (machine[id].accepting || !machine.uses_accepting_states())
    };
    let old = machine.state_ids().filter(could_accept).collect();
    let new = add_state(document, "accept");
    let machine = document.machine_mut();
    for id in machine.state_ids() {
        machine[id].accepting = id == new;
    }
    Takeover { new, old }
}
