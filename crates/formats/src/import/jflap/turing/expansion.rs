//! Expands building blocks and variables into plain states, step for step.
//!
//! A plain state stands for a *situation*: a state at each level of nesting, and the values of the
//! variables. It has the moves of its innermost state and, for the symbols that those leave free,
//! the moves of each block around it. The situations are found breadth first from the states of the
//! outermost machine. There can be exponentially many, in the nesting and in the variables.

use std::collections::BTreeMap;

use deltastar_core::{Label, Pattern, Rule, StateId, Symbol};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::machines::{Machine, OUTERMOST};
use super::moves::Move;
use crate::import::builder::{MachineBuilder, subtract_patterns};
use crate::import::jflap::graph::State;
use crate::import::limits::MAX_NESTING;
use crate::problem::{Parsed, fault};

/// The states that blocks and variables may expand to, so that a small file cannot fill memory.
const MAX_STATES: usize = 100_000;

/// A state of one of the file's machines.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Location {
    machine: usize,
    state: StateId,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    /// The state at each level of nesting, outermost first.
    path: Vec<Location>,
    variables: BTreeMap<Symbol, Symbol>,
}

pub(super) struct Expansion<'m, 't, 'a> {
    machines: &'m [Machine<'t, 'a>],
    /// The situations found so far, in the order of the ids of their plain states.
    situations: IndexSet<Situation, FxBuildHasher>,
    /// The place in the file that errors point at.
    place: &'a str,
}

impl<'m, 't, 'a> Expansion<'m, 't, 'a> {
    /// Starts with a situation for each state of the outermost machine, so those keep their ids.
    pub fn new(machines: &'m [Machine<'t, 'a>], place: &'a str) -> Parsed<'a, Self> {
        let mut expansion = Self { machines, situations: IndexSet::default(), place };
        for index in 0..machines[OUTERMOST].graph.states.len() {
            let location = Location { machine: OUTERMOST, state: StateId(index as u32) };
            let path = expansion.enter(&[], location)?;
            expansion.situations.insert(Situation { path, variables: BTreeMap::new() });
        }
        Ok(expansion)
    }

    /// Adds a state with its rules to an empty `builder`, for each situation that can be reached.
    pub fn build(&mut self, builder: &mut MachineBuilder) -> Parsed<'a, ()> {
        // A machine that is large without any expanding is no danger.
        let max_states = MAX_STATES.max(self.situations.len());
        let mut index = 0;
        while let Some(situation) = self.situations.get_index(index).cloned() {
            let id = builder.add_state(&self.name_of(&situation));
            if self.state_at(situation.path[0]).is_final {
                builder.set_accepting(id);
            }
            self.add_rules(id, &situation, builder)?;
            if self.situations.len() > max_states {
                let message = "The blocks and variables expand to more than 100,000 states.";
                return Err(fault(self.place, message, "Split the machine into smaller ones."));
            }
            index += 1;
        }
        Ok(())
    }

    pub fn uses_blocks_or_variables(&self) -> bool {
        let is_plain =
            |situation: &Situation| situation.path.len() == 1 && situation.variables.is_empty();
        !self.situations.iter().all(is_plain)
    }

    fn state_at(&self, location: Location) -> &'m State<'t, 'a> {
        &self.machines[location.machine].graph.states[location.state.index()]
    }

    /// Returns a name like `block.state w=a`.
    fn name_of(&self, situation: &Situation) -> String {
        let names: Vec<&str> =
            situation.path.iter().map(|&location| self.state_at(location).name.as_str()).collect();
        let mut name = names.join(".");
        for (variable, symbol) in &situation.variables {
            name += &format!(" {variable}={symbol}");
        }
        name
    }

    fn add_rules(
        &mut self,
        from: StateId,
        situation: &Situation,
        builder: &mut MachineBuilder,
    ) -> Parsed<'a, ()> {
        // Blocks need a single tape, so the first tape decides which moves are left to them.
        let mut taken = Vec::new();
        for (depth, location) in situation.path.iter().enumerate().rev() {
            let moves = &self.machines[location.machine].moves[location.state.index()];
            for step in moves {
                for read in subtract_patterns(&step.actions[0].read, &taken) {
                    let (to, label) = self.follow(situation, depth, step, read)?;
                    builder.add_rule(Rule { from, to, label }, self.place)?;
                }
            }
            taken.extend(moves.iter().map(|step| step.actions[0].read.clone()));
        }
        Ok(())
    }

    /// Makes a move of the state at `depth` on the symbols in `read`. Returns the plain state that
    /// it leads to, and its label.
    fn follow(
        &mut self,
        situation: &Situation,
        depth: usize,
        step: &Move,
        read: Pattern,
    ) -> Parsed<'a, (StateId, Label)> {
        let mut variables = situation.variables.clone();
        if let (Some(variable), Pattern::Is(symbol)) = (&step.stores_in, &read) {
            variables.insert(variable.clone(), symbol.clone());
        }

        let mut actions = step.actions.clone();
        let action = &mut actions[0];
        action.read = read;
        if let Some(stored) = action.write.as_ref().and_then(|written| variables.get(written)) {
            action.write = Some(stored.clone());
        }

        let target = Location { machine: situation.path[depth].machine, state: step.to };
        let path = self.enter(&situation.path[..depth], target)?;
        let (index, _) = self.situations.insert_full(Situation { path, variables });
        Ok((StateId(index as u32), Label::Tape(actions)))
    }

    /// Returns the path after entering `location` inside the blocks `outer`. It leads down through
    /// any further blocks to their start.
    fn enter(&self, outer: &[Location], mut location: Location) -> Parsed<'a, Vec<Location>> {
        let mut path = outer.to_vec();
        path.push(location);
        // A final block of the outermost machine accepts without running.
        if outer.is_empty() && self.state_at(location).is_final {
            return Ok(path);
        }
        while let Some(start) = self.start_inside(location) {
            if path.len() > MAX_NESTING {
                let message = "A building block holds itself, or they nest more than 1,000 deep.";
                return Err(fault(self.place, message, "Remove the inner one."));
            }
            path.push(start);
            location = start;
        }
        Ok(path)
    }

    /// Returns the start of the machine inside a block.
    fn start_inside(&self, block: Location) -> Option<Location> {
        let machine = self.machines[block.machine].inner_machines[block.state.index()]?;
        Some(Location { machine, state: self.machines[machine].graph.start? })
    }
}
