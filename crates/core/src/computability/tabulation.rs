//! Writes a Turing machine as a [`Table`].
//!
//! Every rule is tried on every combination of scanned symbols, which spells out its wildcards.
//! Acceptance by halting and the end markers of a linear bounded automaton become ordinary moves.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::table::{Action, Move, Table};
use crate::Direction::{Left, Right, Stay};
use crate::budgets::labs::TABLE_TRIALS_PER_SIZE;
use crate::{Kind, LimitExceeded, Machine, Names, Rule, SizeLimit, StateId, TapeAcceptance};

impl Table {
    /// Makes a table with the language of `machine`, which must have a tape.
    pub fn of(machine: &Machine, size_limit: SizeLimit) -> Result<Self, LimitExceeded> {
        let mut tabulator = Tabulator::new(machine);
        let parts = machine.rules.len() + machine.states.len();
        let trials = tabulator.combination_count().saturating_mul(parts);
        size_limit.times(TABLE_TRIALS_PER_SIZE).allow(trials, "moves")?;

        tabulator.add_moves(size_limit)?;
        if let Some(start) = machine.starts().next() {
            tabulator.lead_to(start);
        }
        Ok(tabulator.table)
    }
}

/// The symbols that a linear bounded automaton has on either side of its input.
#[derive(Clone, Copy)]
struct EndMarkers {
    left: usize,
    right: usize,
}

impl EndMarkers {
    /// Tells whether the action would overwrite a marker, or move past it.
    fn forbid(self, Action { read, write, direction }: Action) -> bool {
        let crosses = |marker, outward| read == marker && (write != read || direction == outward);
        crosses(self.left, Left) || crosses(self.right, Right)
    }
}

struct Tabulator<'a> {
    machine: &'a Machine,
    table: Table,
    markers: Option<EndMarkers>,
    /// The table's state for each state of the machine.
    new_states: Vec<usize>,
}

impl<'a> Tabulator<'a> {
    /// Numbers the symbols and the states. The table has no moves yet.
    fn new(machine: &'a Machine) -> Self {
        let conventions = &machine.conventions;
        let is_bounded = machine.kind == Kind::Lba;
        let inputs = machine.input_alphabet();
        let mut symbols = IndexSet::<_, FxBuildHasher>::default();
        symbols.insert(conventions.blank.clone());
        symbols.extend(inputs.iter().cloned());
        symbols.extend(machine.work_alphabet());

        let table = Table {
            states: Vec::new(),
            symbols: symbols.into_iter().collect(),
            inputs,
            tapes: conventions.tapes.max(1),
            one_way: conventions.one_way && !is_bounded,
            moves: Vec::new(),
        };
        let index_of = |marker| table.index_of(marker).unwrap_or(Table::BLANK);
        let [left, right] = conventions.markers.each_ref().map(index_of);
        let markers = is_bounded.then_some(EndMarkers { left, right });

        let mut tabulator = Self { machine, table, markers, new_states: Vec::new() };
        tabulator.number_states();
        tabulator
    }

    /// Puts the start first, and merges all states that accept at once into the second.
    fn number_states(&mut self) {
        let machine = self.machine;
        let accepts_at_once = |state| machine.halts_in(state) && !machine[state].rejecting;
        // A new start is needed to write the markers, or if the old one is merged away.
        let can_stay_start = |&state: &StateId| !accepts_at_once(state) && self.markers.is_none();
        let start = machine.starts().next().filter(can_stay_start);
        let accept = machine.state_ids().find(|&state| accepts_at_once(state));

        let mut names = Names::besides(machine.states.iter().map(|state| &*state.name));
        for (state, new_name) in [(start, "start"), (accept, "accept")] {
            self.table.states.push(match state {
                Some(state) => machine[state].name.clone(),
                None => names.like(new_name),
            });
        }
        for state in machine.state_ids() {
            if Some(state) == start {
                self.new_states.push(Table::START);
            } else if accepts_at_once(state) {
                self.new_states.push(Table::ACCEPT);
            } else {
                self.new_states.push(self.table.states.len());
                self.table.states.push(machine[state].name.clone());
            }
        }
    }

    /// Returns the number of ways to put a symbol under each head.
    fn combination_count(&self) -> usize {
        self.table.symbols.len().saturating_pow(self.table.tapes as u32)
    }

    /// Returns the symbol under each head. They are the digits of `combination`, lowest first.
    fn scanned(&self, combination: usize) -> impl Iterator<Item = usize> + use<> {
        let base = self.table.symbols.len();
        (0..self.table.tapes as u32).map(move |tape| combination / base.pow(tape) % base)
    }

    fn add_moves(&mut self, size_limit: SizeLimit) -> Result<(), LimitExceeded> {
        let machine = self.machine;
        let rules_by_state = machine.rules_by_state();
        let halting_accepts = machine.conventions.tape_acceptance == TapeAcceptance::Halting;
        for state in machine.state_ids().filter(|&state| !machine.halts_in(state)) {
            let from = self.new_states[state.index()];
            let accepts_when_stuck = halting_accepts || machine[state].accepting;
            for combination in 0..self.combination_count() {
                let mut is_stuck = true;
                for &rule in &rules_by_state[state.index()] {
                    if let Some(actions) = self.actions_of(&machine[rule], combination) {
                        let to = self.new_states[machine[rule].to.index()];
                        self.table.moves.push(Move { from, to, actions });
                        is_stuck = false;
                    }
                }
                if is_stuck && accepts_when_stuck {
                    self.add_idle_move(from, combination, Table::ACCEPT);
                }
            }
            size_limit.allow(self.table.moves.len(), "moves")?;
        }
        Ok(())
    }

    /// Returns what the rule does on a combination of scanned symbols, if it applies there.
    fn actions_of(&self, rule: &Rule, combination: usize) -> Option<Vec<Action>> {
        let mut actions = Vec::new();
        for (tape_action, read) in rule.label.tapes().iter().zip(self.scanned(combination)) {
            if !tape_action.read.matches(&self.table.symbols[read]) {
                return None;
            }
            let write = match &tape_action.write {
                Some(symbol) => self.table.index_of(symbol).unwrap_or(Table::BLANK),
                None => read,
            };
            let action = Action::new(read, write, tape_action.direction);
            if self.markers.is_some_and(|markers| markers.forbid(action)) {
                return None;
            }
            actions.push(action);
        }
        Some(actions)
    }

    /// Adds a move that changes nothing but the state.
    fn add_idle_move(&mut self, from: usize, combination: usize, to: usize) {
        let actions = self.scanned(combination).map(|symbol| Action::keeping(symbol, Stay));
        self.table.moves.push(Move { from, to, actions: actions.collect() });
    }

    /// Adds the moves from the table's start to the machine's, if the two differ.
    fn lead_to(&mut self, start: StateId) {
        let start = self.new_states[start.index()];
        if let Some(markers) = self.markers {
            self.write_markers(markers, start);
        } else if start != Table::START {
            for combination in 0..self.combination_count() {
                self.add_idle_move(Table::START, combination, start);
            }
        }
    }

    /// Has the table put the markers around its input, and go on in `next` at the left one.
    fn write_markers(&mut self, markers: EndMarkers, next: usize) {
        let table = &mut self.table;
        let back = table.add_state("back");
        for symbol in Table::BLANK + 1..table.symbols.len() {
            table.add_move(Table::START, Action::keeping(symbol, Right), Table::START);
            table.add_move(back, Action::keeping(symbol, Left), back);
        }
        table.add_move(Table::START, Action::new(Table::BLANK, markers.right, Left), back);
        table.add_move(back, Action::new(Table::BLANK, markers.left, Stay), next);
    }
}
