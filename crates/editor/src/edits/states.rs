//! Adds, marks, renames and deletes states.

use std::collections::BTreeSet;

use deltastar_core::{Machine, StateId};
use deltastar_diagram::{Hit, Point, Position};
use deltastar_formats::MachineDocument;

use super::names::{checked_name, numbered_name};
use crate::{Editor, Selection};

/// Adds the next of q0, q1, … It is the start state if there is none.
pub(crate) fn add_state(document: &mut MachineDocument, at: Option<Point>) -> StateId {
    let is_first = document.machine.starts().next().is_none();
    let id = document.add_state(&numbered_name(&document.machine, "q", 0));
    document.machine_mut()[id].start = is_first;
    document.drawing.positions[id.index()] = at.map(Position::from);
    id
}

/// Makes `chosen` the start states, or only the first of them if the kind has room for one.
pub(crate) fn set_starts(machine: &mut Machine, chosen: &BTreeSet<StateId>) {
    let max_starts = if machine.kind.is_finite_acceptor() { usize::MAX } else { 1 };
    for state in &mut machine.states {
        state.start = false;
    }
    for &id in chosen.iter().take(max_starts) {
        machine[id].start = true;
    }
}

impl Editor {
    pub(crate) fn add_state_at(&mut self, at: Point) {
        let mut id = StateId(0);
        self.draw(|document| id = add_state(document, Some(at)));
        self.select(Hit::State(id).into());
    }

    /// Adds a state for the Table view, which places nothing.
    pub fn add_row(&mut self) {
        self.edit(|document| {
            add_state(document, None);
        });
    }

    /// Makes `states` the start states, or leaves the machine with none if they already are.
    pub fn toggle_start(&mut self, states: &BTreeSet<StateId>) {
        let are_starts = self.document().machine.starts().eq(states.iter().copied());
        let no_states = BTreeSet::new();
        let starts = if are_starts { &no_states } else { states };
        self.edit(|document| set_starts(document.machine_mut(), starts));
    }

    /// Marks all the states as accepting, or unmarks them if they all are.
    pub fn toggle_accepting(&mut self, states: &BTreeSet<StateId>) {
        self.edit(|document| {
            let machine = document.machine_mut();
            let all_accept = states.iter().all(|&id| machine[id].accepting);
            for &id in states {
                machine[id].accepting = !all_accept;
                machine[id].rejecting = false;
            }
        });
    }

    /// Marks all the states as rejecting, or unmarks them if they all are.
    pub fn toggle_rejecting(&mut self, states: &BTreeSet<StateId>) {
        self.edit(|document| {
            let machine = document.machine_mut();
            let all_reject = states.iter().all(|&id| machine[id].rejecting);
            for &id in states {
                machine[id].rejecting = !all_reject;
                machine[id].accepting = false;
            }
        });
    }

    pub fn rename(&mut self, id: StateId, name: &str) -> Result<(), String> {
        let name = checked_name(&self.document().machine, id, name)?;
        self.edit(|document| document.machine_mut()[id].name = name);
        Ok(())
    }

    /// Deletes states with their rules, and arrows and notes.
    pub fn delete(&mut self, items: &Selection) {
        self.draw(|document| {
            document.replace_rules(|_, rule| {
                let is_deleted = items.edges.contains(&(rule.from, rule.to));
                if is_deleted { Vec::new() } else { vec![rule.clone()] }
            });
            document.remove_states(&items.states);
            // Going backwards keeps the remaining indices valid.
            for &note in items.notes.iter().rev() {
                document.drawing.notes.remove(note);
            }
        });
        self.selection = Selection::default();
    }
}
