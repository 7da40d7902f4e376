//! Reads the labs with the simplest bodies: dominoes, a square of digits, and an alphabet.

use deltastar_core::Symbol;
use deltastar_core::budgets::labs::MAX_DIAGONAL_ROWS;
use deltastar_core::computability::post::Domino;

use super::{start_of, statements};
use crate::dstar::quotes::split;
use crate::dstar::symbol_list;
use crate::problem::{Parsed, fault};
use crate::typed::Setting;
use crate::{TypedText, WordReader};

const DOMINO_FIX: &str = "Write one to a line, like “10 / 101”.";
const SQUARE_FIX: &str = "Write as many rows as each has digits, like “0 1” and “1 1”.";

pub(crate) fn dominoes(text: &TypedText) -> Parsed<'_, Vec<Domino>> {
    let reader = WordReader::over(&declared_alphabet(text)?);
    let mut dominoes = Vec::new();
    for line in statements(text) {
        let [top, bottom] = split(line, '/')[..] else {
            return Err(fault(line, "A domino is a top, a slash and a bottom.", DOMINO_FIX));
        };
        dominoes.push(Domino { top: reader.read(top.trim()), bottom: reader.read(bottom.trim()) });
    }
    if dominoes.is_empty() {
        return Err(fault(start_of(text), "There are no dominoes yet.", DOMINO_FIX));
    }
    Ok(dominoes)
}

/// Reads a square of digits, row by row.
pub(crate) fn digits(text: &TypedText) -> Parsed<'_, Vec<Vec<u8>>> {
    let lines = statements(text);
    let size = lines.len();
    if !(1..=MAX_DIAGONAL_ROWS).contains(&size) {
        let message = format!("A table has from 1 to {MAX_DIAGONAL_ROWS} rows.");
        return Err(fault(start_of(text), message, SQUARE_FIX));
    }
    lines.into_iter().map(|line| row_of_digits(line, size)).collect()
}

fn row_of_digits(line: &str, size: usize) -> Parsed<'_, Vec<u8>> {
    let mut row = Vec::new();
    for (start, character) in line.char_indices() {
        if let Some(digit) = character.to_digit(10) {
            row.push(digit as u8);
        } else if !character.is_whitespace() && character != ',' {
            let place = &line[start..start + character.len_utf8()];
            return Err(fault(place, "This is not a digit.", SQUARE_FIX));
        }
    }
    if row.len() != size {
        let found = row.len();
        let message =
            format!("There are {size} rows, so each needs that many digits, and this has {found}.");
        return Err(fault(line, message, SQUARE_FIX));
    }
    Ok(row)
}

/// Reads a body that sets an alphabet and nothing else.
pub(crate) fn alphabet(text: &TypedText) -> Parsed<'_, Vec<Symbol>> {
    if let Some(line) = statements(text).first() {
        let fix = "Write “alphabet: a b c”, and give what is to be numbered as the input.";
        return Err(fault(line, "Only the alphabet is set here.", fix));
    }
    declared_alphabet(text)
}

fn declared_alphabet(text: &TypedText) -> Parsed<'_, Vec<Symbol>> {
    symbol_list(text.get(Setting::Alphabet).unwrap_or_default())
}
