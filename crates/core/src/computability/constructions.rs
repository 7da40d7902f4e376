//! The machines that the proofs of undecidability build out of a given one.

use super::Table;
use crate::{
    Direction, Label, Machine, Names, Pattern, Rule, StateId, Symbol, TapeAcceptance, TapeAction,
};

fn idle(direction: Direction) -> TapeAction {
    TapeAction { read: Pattern::ANY, write: None, direction }
}

/// It halts on exactly the words that the plain table accepts. Its last state is where it runs away.
pub fn halting_only_to_accept(source: &Table) -> Machine {
    let mut table = source.clone();
    let away = StateId(table.add_state("away") as u32);
    let mut machine = table.to_machine();
    machine.conventions.tape_acceptance = TapeAcceptance::Halting;
    machine.states[Table::ACCEPT].accepting = false;
    for from in machine.state_ids().filter(|id| id.index() != Table::ACCEPT) {
        let read =
            source.moves.iter().filter(|own| own.from == from.index()).map(|own| own.actions[0].0);
        let read = Pattern::Except(
            std::collections::BTreeSet::from_iter(read)
                .into_iter()
                .map(|symbol| source.symbols[symbol].clone())
                .collect(),
        );
        machine.rules.push(Rule {
            from,
            to: away,
            label: Label::Tape(vec![TapeAction { read, ..idle(Direction::Right) }]),
        });
    }
    machine
}

pub struct Gate {
    pub machine: Machine,
    /// Where the states that run the first table start, and those that run the second.
    pub stages: [usize; 2],
}

/// It writes the word on a second tape and runs `first` there. If that accepts, it runs `second` on its own input.
pub fn gate(first: &Table, word: &[Symbol], second: &Table) -> Gate {
    let mut symbols =
        Names::besides(first.symbols.iter().chain(word).chain(&second.symbols).map(Symbol::as_str));
    // The two share a blank.
    let displaced = Symbol::from(&*symbols.like(second.symbols[0].as_str()));
    let shared = |symbol: &Symbol| {
        if *symbol == first.symbols[0] {
            second.symbols[0].clone()
        } else if *symbol == second.symbols[0] {
            displaced.clone()
        } else {
            symbol.clone()
        }
    };
    let first = Table { symbols: first.symbols.iter().map(shared).collect(), ..first.clone() };
    let (mut machine, mut names) =
        (Table { tapes: 2, moves: Vec::new(), ..second.clone() }.to_machine(), Names::default());
    machine.states.clear();
    let writers = (0..word.len()).map(|place| format!("w{}", place + 1));
    let inner = first
        .states
        .iter()
        .enumerate()
        .filter(|own| own.0 != Table::ACCEPT)
        .map(|own| own.1.clone());
    writers
        .chain(inner)
        .chain(second.states.iter().cloned())
        .for_each(|name| _ = machine.add_state(names.like(&name)));
    let stages = [word.len(), word.len() + first.states.len() - 1];
    (machine.states[0].start, machine.states[stages[1] + Table::ACCEPT].accepting) = (true, true);
    let mut add = |from: usize, to: usize, actions| {
        machine.rules.push(Rule {
            from: StateId(from as u32),
            to: StateId(to as u32),
            label: Label::Tape(actions),
        })
    };
    for (place, symbol) in word.iter().rev().enumerate() {
        let direction = if place + 1 == word.len() { Direction::Stay } else { Direction::Left };
        add(
            place,
            place + 1,
            vec![
                idle(Direction::Stay),
                TapeAction { write: Some(shared(symbol)), ..idle(direction) },
            ],
        );
    }
    let inner = |state: usize| {
        if state == Table::ACCEPT { stages[1] } else { stages[0] + state.saturating_sub(1) }
    };
    first.moves.iter().for_each(|own| {
        add(
            inner(own.from),
            inner(own.to),
            vec![idle(Direction::Stay), first.action(own.actions[0])],
        )
    });
    second.moves.iter().for_each(|own| {
        add(
            stages[1] + own.from,
            stages[1] + own.to,
            vec![second.action(own.actions[0]), idle(Direction::Stay)],
        )
    });
    machine.declared_work_alphabet = machine
        .work_alphabet()
        .into_iter()
        .filter(|symbol| symbol.as_char().is_none() && !second.inputs.contains(symbol))
        .collect();
    Gate { machine, stages }
}
