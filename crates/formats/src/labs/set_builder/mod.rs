//! Languages such as `a^i b^j : i != j`, and words such as `a^p b^(p+1)`.

mod condition;
mod pattern;
mod signs;

use deltastar_core::Word;
use deltastar_core::set_builder::{Base, SetBuilder, Value};

use self::condition::ConditionReader;
use self::pattern::read_pattern;
use self::signs::SAMPLE_FIX;
use super::cursor::Cursor;
use super::statements;
use crate::dstar::symbol_list;
use crate::problem::{Parsed, Problem, end_of, fault};
use crate::typed::{Setting, TypedText};

/// The letters that stand for words in a pattern, unless the alphabet has them.
const WORD_VARIABLES: &str = "uvwxyz";

/// The symbols of a word that is written with powers, where a few characters could fill memory.
const MAX_WORD_LENGTH: usize = 2000;

pub(crate) fn read(text: &TypedText) -> Parsed<'_, SetBuilder> {
    let line = only_statement(text)?;
    let alphabet = symbol_list(text.get(Setting::Alphabet).unwrap_or_default())?;
    let mut word_variables: Vec<char> = WORD_VARIABLES.chars().collect();
    word_variables.retain(|&name| !alphabet.contains(&name.into()));

    let in_braces = line.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let mut cursor = Cursor::new(in_braces.unwrap_or(line));
    let factors = read_pattern(&mut cursor, &word_variables)?;

    let mut condition = Value::TRUE;
    let mut letters = alphabet;
    if cursor.eat(&[":", "|"]) {
        let mut reader = ConditionReader::new(&mut cursor, &factors);
        condition = reader.read_conditions()?;
        letters = reader.letters.unwrap_or(letters);
    }
    cursor.end(SAMPLE_FIX)?;
    if letters.is_empty() {
        letters = vec!['a'.into(), 'b'.into()];
    }
    Ok(SetBuilder { factors, condition, letters })
}

fn only_statement(text: &TypedText) -> Parsed<'_, &str> {
    let place = match statements(text)[..] {
        [line] => return Ok(line),
        [] => end_of(text.as_str()),
        [_, second, ..] => second,
    };
    Err(fault(place, "A language is one line.", SAMPLE_FIX))
}

/// Reads a word whose exponents may use the pumping length `p`, and no other variable.
pub fn read_word_with_powers(text: &str, p: usize) -> Result<Word, Problem> {
    expand_powers(text, p).map_err(|fault| fault.locate(text))
}

fn expand_powers(text: &str, p: usize) -> Parsed<'_, Word> {
    let mut cursor = Cursor::new(text);
    let mut word = Word::new();
    for factor in read_pattern(&mut cursor, &[])? {
        let count = factor.exponent.and_then(|exponent| exponent.value_where('p', p));
        let count = count.filter(|count| *count >= 0.0 && count.fract() == 0.0);
        let (Base::Symbols(symbols), Some(count)) = (factor.base, count) else {
            return Err(fault(text, "An exponent is not a number.", "Use numbers and p."));
        };
        if word.len() as f64 + count * symbols.len() as f64 > MAX_WORD_LENGTH as f64 {
            let message = "The word has more than 2,000 symbols.";
            return Err(fault(text, message, "Choose a shorter one."));
        }
        // The empty word passes that check with any exponent.
        if !symbols.is_empty() {
            for _ in 0..count as usize {
                word.extend_from_slice(&symbols);
            }
        }
    }
    cursor.end("Write it like aabb or a^p b^p.")?;
    Ok(word)
}
