//! A plain table in 0s and 1s: five unary fields to a rule with 1 between them, 11 between rules, and 111 at the end.

use super::{Move, Table};
use crate::{Direction, Names, Symbol};

const DIRECTIONS: [Direction; 3] = [Direction::Left, Direction::Right, Direction::Stay];
const LARGEST_FIELD: usize = 2000;

/// The state, the symbol read, the next state, the symbol written and the direction, each from 1.
pub fn fields(own: &Move) -> [usize; 5] {
    let (read, write, direction) = own.actions[0];
    [own.from, read, own.to, write, direction as usize].map(|field| field + 1)
}

pub fn rule_code(own: &Move) -> String {
    fields(own).map(|field| "0".repeat(field)).join("1")
}

pub fn encode(table: &Table) -> String {
    Vec::from_iter(table.moves.iter().map(rule_code)).join("11") + "111"
}

/// Each symbol in unary with a 1 after it. `None` if the table lacks one.
pub fn encode_word(table: &Table, word: &[Symbol]) -> Option<String> {
    word.iter()
        .map(|symbol| {
            Some("0".repeat(table.symbols.iter().position(|own| own == symbol)? + 1) + "1")
        })
        .collect()
}

/// The symbols after the blank are called a, b, c and so on. The error says what is wrong.
pub fn decode(code: &str) -> Result<Table, String> {
    let code = String::from_iter(code.split_whitespace());
    if let Some(place) = code.chars().position(|digit| !matches!(digit, '0' | '1')) {
        return Err(format!("Character {} is neither 0 nor 1.", place + 1));
    }
    let rules = code.strip_suffix("111").ok_or("A code ends in 111.")?;
    let read = |(number, rule): (usize, &str)| match Vec::from_iter(
        rule.split('1').map(|field| field.len().wrapping_sub(1)),
    )[..]
    {
        ref fields if fields.iter().any(|&field| field >= LARGEST_FIELD) => {
            Err(format!("Rule {number} has a field that is empty, or longer than 2,000."))
        }
        [Table::ACCEPT, _, _, _, _] => {
            Err(format!("Rule {number} leaves state 2, which accepts and has no rules."))
        }
        [from, read, to, write, direction @ 0..3] => {
            Ok(Move { from, to, actions: vec![(read, write, DIRECTIONS[direction])] })
        }
        [_, _, _, _, _] => Err(format!("The direction of rule {number} should be 0, 00 or 000.")),
        ref fields => {
            Err(format!("Rule {number} should have five fields, and has {}.", fields.len()))
        }
    };
    let moves = (1..)
        .zip(rules.split("11").filter(|_| !rules.is_empty()))
        .map(read)
        .collect::<Result<Vec<_>, _>>()?;
    let last_state = moves.iter().map(|own| own.from.max(own.to)).fold(Table::ACCEPT, usize::max);
    let last_symbol =
        moves.iter().map(|own| own.actions[0].0.max(own.actions[0].1)).max().unwrap_or(0);
    let inputs = Vec::from_iter(
        (0..last_symbol).map(|place| Symbol::from(&*Names::letter(place).to_lowercase())),
    );
    let (states, symbols) = (
        (0..=last_state).map(|state| format!("q{}", state + 1)).collect(),
        [vec!['_'.into()], inputs.clone()].concat(),
    );
    Ok(Table { states, symbols, inputs, tapes: 1, one_way: false, moves })
}
