//! Hints on where a machine has more than one move, or none.

use super::hint::{Fix, Hint};
use crate::budgets::page::COMPLETENESS_HINT_CELLS;
use crate::describe::{Prose, Typesetter};
use crate::{Kind, Machine, Read, RuleId, StateId, Symbol, prose};

/// Only so many ε-moves, and so many pairs of competing rules, get a hint. More would bury others.
const MAX_CHOICES_SHOWN: usize = 4;

/// Points out what makes a machine nondeterministic, unless it is an NFA.
pub(super) fn choices(text: &Typesetter) -> Vec<Hint> {
    let machine = text.machine;
    let consequence = match machine.kind {
        Kind::Nfa => return Vec::new(),
        Kind::Dfa => "so this is not a DFA",
        Kind::Moore | Kind::Mealy => "so a word may have more than one output",
        Kind::Pda | Kind::Tm | Kind::Lba => "so the machine is nondeterministic",
    };
    let hint = |cause: Prose, states: Vec<StateId>, rules: Vec<RuleId>| Hint {
        is_warning: expects_exactly_one_move(machine.kind),
        message: prose!("{}, {}.", cause, consequence),
        states,
        rules,
        fix: (machine.kind == Kind::Dfa).then_some(Fix::TreatAsNfa),
    };

    let mut hints = Vec::new();
    let starts: Vec<_> = machine.starts().collect();
    if starts.len() > 1 {
        let cause = prose!("{} are all start states", text.states(&starts));
        hints.push(hint(cause, starts, Vec::new()));
    }
    let epsilon_moves: Vec<_> = machine.finite_epsilon_moves().collect();
    for &rule in epsilon_moves.iter().take(MAX_CHOICES_SHOWN) {
        let state = machine[rule].from;
        let cause = prose!("{} has a move on {}", text.state(state), text.empty_word());
        hints.push(hint(cause, vec![state], vec![rule]));
    }
    for (first, second) in machine.competing_rules(MAX_CHOICES_SHOWN) {
        if epsilon_moves.contains(&first) || epsilon_moves.contains(&second) {
            continue;
        }
        let cause = competition(text, first, second);
        hints.push(hint(cause, vec![machine[first].from], vec![first, second]));
    }
    hints
}

fn expects_exactly_one_move(kind: Kind) -> bool {
    kind == Kind::Dfa || kind.is_transducer()
}

fn competition(text: &Typesetter, first: RuleId, second: RuleId) -> Prose {
    let machine = text.machine;
    let state = text.state(machine[first].from);
    let first = &machine[first].label;
    let second = &machine[second].label;
    if let Some(read) = first.read()
        && second.read() == Some(read)
        && machine.kind != Kind::Pda
    {
        return prose!("{} has two moves on {}", state, text.read(read));
    }
    prose!("In {}, the rules {} and {} compete", state, text.label(first), text.label(second))
}

/// Points out that a DFA or a transducer is not complete.
pub(super) fn missing_moves(text: &Typesetter) -> Option<Hint> {
    let machine = text.machine;
    if !expects_exactly_one_move(machine.kind) {
        return None;
    }
    let alphabet = machine.input_alphabet();
    let rows = machine.states.len().max(machine.rules.len());
    if alphabet.len().saturating_mul(rows) > COMPLETENESS_HINT_CELLS {
        return None;
    }

    let missing = empty_cells(machine, &alphabet);
    let (state, symbol) = missing.first()?;
    let others = match missing.len() - 1 {
        0 => String::new(),
        1 => ", and one more move is missing".to_owned(),
        more => format!(", and {more} more moves are missing"),
    };
    let message = prose!(
        "Not complete: {} has no move on {}{}.",
        text.state(*state),
        text.listed(symbol),
        others
    );
    let mut states: Vec<_> = missing.iter().map(|(state, _)| *state).collect();
    states.dedup();
    let fix = (machine.kind == Kind::Dfa).then_some(Fix::AddTrap(missing));
    Some(Hint { states, fix, ..Hint::note(message) })
}

/// Returns each state with each symbol on which it has no move.
fn empty_cells(machine: &Machine, alphabet: &[Symbol]) -> Vec<(StateId, Symbol)> {
    let mut cells = Vec::new();
    for (state, leaving) in machine.state_ids().zip(machine.rules_by_state()) {
        let reads: Vec<&Read> =
            leaving.iter().filter_map(|&rule| machine[rule].label.read()).collect();
        for symbol in alphabet {
            if !reads.iter().any(|read| read.can_start_with(symbol)) {
                cells.push((state, symbol.clone()));
            }
        }
    }
    cells
}
