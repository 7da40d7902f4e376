//! Finds and checks names for states.

use std::collections::HashSet;

use deltastar_core::{Machine, StateId};

/// Returns `stem` if no state has that name, and otherwise the first free one of `stem1`, `stem2`…
pub(crate) fn free_name(machine: &Machine, stem: &str) -> String {
    if machine.state_named(stem).is_none() {
        return stem.to_owned();
    }
    numbered_name(machine, stem, 1)
}

/// Returns `stem` with the lowest number, from `first_number` on, that no state has.
pub(crate) fn numbered_name(machine: &Machine, stem: &str, first_number: u32) -> String {
    let taken: HashSet<&str> = machine.states.iter().map(|state| state.name.as_str()).collect();
    let mut number = first_number;
    loop {
        let name = format!("{stem}{number}");
        if !taken.contains(name.as_str()) {
            return name;
        }
        number += 1;
    }
}

/// Returns what was typed as the name of state `id`, or a sentence that says why it will not do.
pub(crate) fn checked_name(machine: &Machine, id: StateId, name: &str) -> Result<String, String> {
    let name = name.trim();
    if name.is_empty() {
        return Err("A state needs a name.".to_owned());
    }
    if machine.state_named(name).is_some_and(|other| other != id) {
        return Err(format!("Another state is called {name}."));
    }
    Ok(name.to_owned())
}
