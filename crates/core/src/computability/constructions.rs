//! The machines that the proofs of undecidability build out of given ones.

use std::collections::BTreeSet;
use std::ops::Range;

use super::table::{Table, tape_rule};
use crate::Direction::{self, Left, Right, Stay};
use crate::{Machine, Names, Pattern, Symbol, TapeAcceptance, TapeAction};

/// Makes a machine that halts on exactly the words that the plain table accepts. Wherever the table
/// has no move, it goes to a new last state, which runs right for ever.
pub fn halting_only_to_accept(source: &Table) -> Machine {
    let mut table = source.clone();
    let away = table.add_state("away");
    let mut machine = table.to_machine();
    machine.conventions.tape_acceptance = TapeAcceptance::Halting;
    machine.states[Table::ACCEPT].accepting = false;
    for state in (0..table.states.len()).filter(|&state| state != Table::ACCEPT) {
        let leaving = table.moves.iter().filter(|rule| rule.from == state);
        let handled: BTreeSet<_> = leaving.map(|rule| rule.actions[0].read).collect();
        let otherwise = table.skipping(&Vec::from_iter(handled), Right);
        machine.rules.push(tape_rule(state, vec![otherwise], away));
    }
    machine
}

/// The machine in the proof of Rice's theorem. It writes a fixed word on a second tape, and runs a
/// first table there. Only if that accepts does it run a second table on its own input.
pub struct RiceMachine {
    pub machine: Machine,
    /// The states that write the word.
    pub writing_states: Range<usize>,
    /// The states of the first table, but for its accepting one.
    pub first_states: Range<usize>,
    pub second_states: Range<usize>,
}

impl RiceMachine {
    /// Builds the machine from two plain tables.
    pub fn new(first: &Table, word: &[Symbol], second: &Table) -> Self {
        let (first, word) = with_blank_of(second, first, word);
        let writing_states = 0..word.len();
        let first_states = word.len()..word.len() + first.states.len() - 1;
        let second_states = first_states.end..first_states.end + second.states.len();

        let mut machine = Table { tapes: 2, moves: Vec::new(), ..second.clone() }.to_machine();
        machine.states.clear();
        for name in state_names(word.len(), &first, second) {
            machine.add_state(name);
        }
        machine.states[0].start = true;
        machine.states[second_states.start + Table::ACCEPT].accepting = true;

        // Writing the word backwards leaves the head on its first symbol.
        for (state, symbol) in word.iter().rev().enumerate() {
            let direction = if state + 1 == word.len() { Stay } else { Left };
            let write = TapeAction { write: Some(symbol.clone()), ..idle(direction) };
            machine.rules.push(tape_rule(state, vec![idle(Stay), write], state + 1));
        }

        let of_first = |state| match state {
            Table::START => first_states.start,
            Table::ACCEPT => second_states.start,
            _ => first_states.start + state - 1,
        };
        for rule in &first.moves {
            let actions = vec![idle(Stay), first.tape_action(rule.actions[0])];
            machine.rules.push(tape_rule(of_first(rule.from), actions, of_first(rule.to)));
        }

        let of_second = |state| second_states.start + state;
        for rule in &second.moves {
            let actions = vec![second.tape_action(rule.actions[0]), idle(Stay)];
            machine.rules.push(tape_rule(of_second(rule.from), actions, of_second(rule.to)));
        }

        machine.declared_work_alphabet = second.symbols_to_declare(machine.work_alphabet());
        Self { machine, writing_states, first_states, second_states }
    }
}

/// Makes an action that leaves any symbol as it is.
fn idle(direction: Direction) -> TapeAction {
    TapeAction { read: Pattern::ANY, write: None, direction }
}

/// Renames the symbols of `table` and `word` so that they have the blank of `model`. If that was an
/// ordinary symbol of theirs, it gets a new name.
fn with_blank_of(model: &Table, table: &Table, word: &[Symbol]) -> (Table, Vec<Symbol>) {
    let old_blank = &table.symbols[Table::BLANK];
    let new_blank = &model.symbols[Table::BLANK];
    let taken = table.symbols.iter().chain(word).chain(&model.symbols).map(Symbol::as_str);
    let displaced = Symbol::from(&*Names::besides(taken).like(new_blank.as_str()));
    let renamed = |symbol: &Symbol| {
        if symbol == old_blank {
            new_blank.clone()
        } else if symbol == new_blank {
            displaced.clone()
        } else {
            symbol.clone()
        }
    };
    let symbols = table.symbols.iter().map(renamed).collect();
    (Table { symbols, ..table.clone() }, word.iter().map(renamed).collect())
}

/// Returns a name of its own for each state of a [`RiceMachine`].
fn state_names(word_length: usize, first: &Table, second: &Table) -> Vec<String> {
    let mut wanted: Vec<_> = (1..=word_length).map(|number| format!("w{number}")).collect();
    wanted.push(first.states[Table::START].clone());
    wanted.extend_from_slice(&first.states[Table::ACCEPT + 1..]);
    wanted.extend_from_slice(&second.states);
    let mut names = Names::default();
    wanted.iter().map(|name| names.like(name)).collect()
}
