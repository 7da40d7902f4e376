//! Folds a two-way tape onto a one-way tape.
//!
//! **Idea.** Cell i of the new tape has two tracks. The upper holds the old cell i and the lower
//! the old cell −i, and the state says which is meant. The first cell has `$` on its lower track,
//! so that the machine knows where to change tracks.
//!
//! **Source.** Hopcroft and Ullman, *Introduction to Automata Theory, Languages, and Computation*
//! (1979), section 7.5.
//!
//! **Cost.** The run is one step longer. With s symbols, the result has s² + s symbols, and 2s + 2
//! moves for each old one.

use super::table::{Action, Table};
use crate::Direction::{Left, Right, Stay};
use crate::{LimitExceeded, Names, RuleId, SizeLimit, StateId, Symbol};

/// The two states that one of the source becomes.
#[derive(Clone, Copy)]
struct Tracks {
    upper: usize,
    lower: usize,
}

/// Makes a table with a one-way tape and the language of the plain table `source`.
pub fn fold(source: &Table, size_limit: SizeLimit) -> Result<Table, LimitExceeded> {
    let count = source.symbols.len();
    size_limit.allow(count * count + moves_per_move(source) * source.moves.len(), "rules")?;

    let mut table = Table { one_way: true, moves: Vec::new(), ..source.clone() };
    add_pairs_of_symbols(&mut table, source);
    let tracks = split_states(&mut table, source);
    // A symbol over a blank keeps its index, so the input needs no rewriting.
    let pair = |upper: usize, lower: usize| lower * count + upper;
    let over_fold = |upper: usize| pair(upper, count);

    for symbol in 0..count {
        let action = Action::new(symbol, over_fold(symbol), Stay);
        table.add_move(Table::START, action, tracks[Table::START].upper);
    }
    for rule in &source.moves {
        let Action { read, write, direction } = rule.actions[0];
        let from = tracks[rule.from];
        let to = tracks[rule.to];

        let mirrored = match direction {
            Left => Right,
            Right => Left,
            Stay => Stay,
        };
        for other in 0..count {
            let on_upper = Action::new(pair(read, other), pair(write, other), direction);
            table.add_move(from.upper, on_upper, to.upper);
            let on_lower = Action::new(pair(other, read), pair(other, write), mirrored);
            table.add_move(from.lower, on_lower, to.lower);
        }

        // Both neighbours of the first cell lie to its right.
        let outward = if direction == Stay { Stay } else { Right };
        let on_fold = Action::new(over_fold(read), over_fold(write), outward);
        let next = if direction == Left { to.lower } else { to.upper };
        table.add_move(from.upper, on_fold, next);
        table.add_move(from.lower, on_fold, next);
    }
    Ok(table)
}

/// Returns the move of `source` that a rule of its [`fold`] carries out. The rules that mark the
/// fold carry out none.
pub fn simulated_move(source: &Table, rule: RuleId) -> Option<RuleId> {
    let index = rule.index().checked_sub(source.symbols.len())?;
    Some(RuleId((index / moves_per_move(source)) as u32))
}

/// Tells whether a state of a [`fold`] works on the lower track. After the start and the accepting
/// state, the upper and the lower states alternate.
pub fn is_on_lower_track(state: StateId) -> bool {
    state.index() > Table::ACCEPT && state.index() % 2 == 1
}

/// Each of two tracks gets a move for each symbol on the other, and one for the first cell.
fn moves_per_move(source: &Table) -> usize {
    2 * (source.symbols.len() + 1)
}

/// Adds each symbol over each other one but the blank, and then each symbol over `$`.
fn add_pairs_of_symbols(table: &mut Table, source: &Table) {
    let mut names = Names::besides(source.symbols.iter().map(Symbol::as_str));
    let non_blanks = source.symbols[Table::BLANK + 1..].iter().map(Symbol::as_str);
    for lower in non_blanks.chain(["$"]) {
        for upper in &source.symbols {
            let name = names.like(&format!("{upper}·{lower}"));
            table.symbols.push(name.as_str().into());
        }
    }
}

/// Gives the table its states, and returns those that stand for each state of the source.
fn split_states(table: &mut Table, source: &Table) -> Vec<Tracks> {
    let mut names = Names::default();
    table.states = vec![names.like("start"), names.like("accept")];
    let mut tracks = Vec::new();
    for (state, name) in source.states.iter().enumerate() {
        if state == Table::ACCEPT {
            tracks.push(Tracks { upper: Table::ACCEPT, lower: Table::ACCEPT });
        } else {
            let upper = table.states.len();
            tracks.push(Tracks { upper, lower: upper + 1 });
            table.states.push(names.like(&format!("{name}_up")));
            table.states.push(names.like(&format!("{name}_down")));
        }
    }
    tracks
}
