//! The labs with the simplest bodies: dominoes, a square of digits, and an alphabet.

use deltastar_core::Symbol;
use deltastar_core::computability::post::Domino;

use super::{start_of, statements};
use crate::dstar::quotes::split;
use crate::dstar::symbol_list;
use crate::problem::{Parsed, fault};
use crate::typed::Setting;
use crate::{TypedText, WordReader};

const LARGEST_SQUARE: usize = 24;

pub(crate) fn dominoes(script: &TypedText) -> Parsed<'_, Vec<Domino>> {
    let (reader, fix) = (
        WordReader::over(&symbol_list(script.get(Setting::Alphabet).unwrap_or_default())?),
        "Write one to a line, like “10 / 101”.",
    );
    let read = |line| match split(line, '/')[..] {
        [top, bottom] => Ok([top, bottom].map(|half| reader.read(half.trim()))),
        _ => Err(fault(line, "A domino is a top, a slash and a bottom.", fix)),
    };
    let all = statements(script).into_iter().map(read).collect::<Parsed<Vec<_>>>()?;
    if all.is_empty() {
        Err(fault(start_of(script), "There are no dominoes yet.", fix))
    } else {
        Ok(all)
    }
}

pub(crate) fn digits(script: &TypedText) -> Parsed<'_, Vec<Vec<u8>>> {
    let (lines, fix) =
        (statements(script), "Write as many rows as each has digits, like “0 1” and “1 1”.");
    if lines.is_empty() || lines.len() > LARGEST_SQUARE {
        return Err(fault(start_of(script), "A table has from 1 to 24 rows.", fix));
    }
    let read = |&line| {
        let line: &str = line;
        if let Some((place, other)) = line
            .char_indices()
            .find(|own| !own.1.is_ascii_digit() && !own.1.is_whitespace() && own.1 != ',')
        {
            return Err(fault(&line[place..place + other.len_utf8()], "This is not a digit.", fix));
        }
        let row = Vec::from_iter(line.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0'));
        if row.len() == lines.len() {
            Ok(row)
        } else {
            Err(fault(
                line,
                format!(
                    "There are {} rows, so each needs that many digits, and this has {}.",
                    lines.len(),
                    row.len()
                ),
                fix,
            ))
        }
    };
    lines.iter().map(read).collect()
}

pub(crate) fn alphabet(script: &TypedText) -> Parsed<'_, Vec<Symbol>> {
    match statements(script).first() {
        Some(line) => Err(fault(
            line,
            "Only the alphabet is set here.",
            "Write “alphabet: a b c”, and give what is to be numbered as the input.",
        )),
        None => symbol_list(script.get(Setting::Alphabet).unwrap_or_default()),
    }
}
