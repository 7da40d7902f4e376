//! Writes a plain table in 0s and 1s, and reads it back.
//!
//! A rule is five unary fields with 1 between them. 11 stands between rules, and 111 at the end.

use std::fmt;

use super::table::{Action, Move, Table};
use crate::budgets::labs::MAX_CODE_FIELD;
use crate::{Direction, Names, Symbol};

pub const RULE_SEPARATOR: &str = "11";
pub const END: &str = "111";
const FIELD_SEPARATOR: &str = "1";
/// The directions in the order of their numbers, which is that of their declaration.
const DIRECTIONS: [Direction; 3] = [Direction::Left, Direction::Right, Direction::Stay];

/// Why a text is the code of no machine. Characters and rules are numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DecodeError {
    NotBinary { character: usize },
    NoEnd,
    FieldLength { rule: usize },
    FieldCount { rule: usize, found: usize },
    LeavesAcceptingState { rule: usize },
    UnknownDirection { rule: usize },
}

/// Returns the state, the symbol read, the next state, the symbol written and the direction, each
/// numbered from 1.
pub fn fields(rule: &Move) -> [usize; 5] {
    let Action { read, write, direction } = rule.actions[0];
    [rule.from, read, rule.to, write, direction as usize].map(|index| index + 1)
}

pub fn encode_rule(rule: &Move) -> String {
    fields(rule).map(|field| "0".repeat(field)).join(FIELD_SEPARATOR)
}

pub fn encode(table: &Table) -> String {
    let rules: Vec<_> = table.moves.iter().map(encode_rule).collect();
    rules.join(RULE_SEPARATOR) + END
}

/// Writes each symbol in unary with a 1 after it. Returns `None` if the table lacks one of them.
pub fn encode_word(table: &Table, word: &[Symbol]) -> Option<String> {
    let mut code = String::new();
    for symbol in word {
        code += &"0".repeat(table.index_of(symbol)? + 1);
        code += FIELD_SEPARATOR;
    }
    Some(code)
}

/// Reads a code, past any spaces. The states are called q1, q2 and so on, and the symbols after the
/// blank a, b and so on.
pub fn decode(code: &str) -> Result<Table, DecodeError> {
    let code: String = code.split_whitespace().collect();
    if let Some(index) = code.chars().position(|digit| !matches!(digit, '0' | '1')) {
        return Err(DecodeError::NotBinary { character: index + 1 });
    }
    let rules = code.strip_suffix(END).ok_or(DecodeError::NoEnd)?;
    let mut moves = Vec::new();
    if !rules.is_empty() {
        for (number, rule) in (1..).zip(rules.split(RULE_SEPARATOR)) {
            moves.push(decode_rule(rule, number)?);
        }
    }
    Ok(table_with(moves))
}

/// Reads the code of the rule with the number `rule`.
fn decode_rule(code: &str, rule: usize) -> Result<Move, DecodeError> {
    let mut indices = Vec::new();
    for field in code.split(FIELD_SEPARATOR) {
        if field.is_empty() || field.len() > MAX_CODE_FIELD {
            return Err(DecodeError::FieldLength { rule });
        }
        indices.push(field.len() - 1);
    }
    let [from, read, to, write, direction] = indices[..] else {
        return Err(DecodeError::FieldCount { rule, found: indices.len() });
    };
    if from == Table::ACCEPT {
        return Err(DecodeError::LeavesAcceptingState { rule });
    }
    let &direction = DIRECTIONS.get(direction).ok_or(DecodeError::UnknownDirection { rule })?;
    Ok(Move { from, to, actions: vec![Action { read, write, direction }] })
}

/// Makes a table with as many states and symbols as the moves need.
fn table_with(moves: Vec<Move>) -> Table {
    let mut last_state = Table::ACCEPT;
    let mut last_symbol = Table::BLANK;
    for Move { from, to, actions } in &moves {
        last_state = last_state.max(*from).max(*to);
        last_symbol = last_symbol.max(actions[0].read).max(actions[0].write);
    }
    let states = (0..=last_state).map(|state| format!("q{}", state + 1)).collect();
    let letter = |index| Symbol::from(&*Names::letter(index).to_lowercase());
    let inputs: Vec<_> = (0..last_symbol).map(letter).collect();
    let mut symbols = vec![Symbol::from('_')];
    symbols.extend_from_slice(&inputs);
    Table { states, symbols, inputs, tapes: 1, one_way: false, moves }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBinary { character } => write!(f, "Character {character} is neither 0 nor 1."),
            Self::NoEnd => f.write_str("A code ends in 111."),
            Self::FieldLength { rule } => {
                write!(f, "Rule {rule} has a field that is empty, or longer than 2,000.")
            }
            Self::FieldCount { rule, found } => {
                write!(f, "Rule {rule} should have five fields, and has {found}.")
            }
            Self::LeavesAcceptingState { rule } => {
                write!(f, "Rule {rule} leaves state 2, which accepts and has no rules.")
            }
            Self::UnknownDirection { rule } => {
                write!(f, "The direction of rule {rule} should be 0, 00 or 000.")
            }
        }
    }
}

impl std::error::Error for DecodeError {}
