//! Reads the pattern before the colon: symbols and word variables, with their exponents.

use deltastar_core::Word;
use deltastar_core::set_builder::{Base, Factor, Value};

use super::condition::ConditionReader;
use super::signs::{SAMPLE_FIX, is_superscript, lowered, read_symbol};
use crate::labs::cursor::Cursor;
use crate::problem::{Parsed, fault};

/// The exponent of a factor that is written without one.
const ONCE: Option<Value> = Some(Value::Number(1.0));

/// Reads factors up to the end of the text, or up to the colon or bar before a condition.
pub(super) fn read_pattern<'a>(
    cursor: &mut Cursor<'a>,
    word_variables: &[char],
) -> Parsed<'a, Vec<Factor>> {
    let mut factors: Vec<Factor> = Vec::new();
    while !matches!(cursor.peek(), None | Some(':' | '|')) {
        let base = read_base(cursor, word_variables)?;
        let exponent = read_exponent(cursor)?;
        // Matching recurses once for each factor, so a run of plain symbols is made one.
        if let Some(previous) = factors.last_mut()
            && previous.exponent == ONCE
            && exponent == ONCE
            && let (Base::Symbols(run), Base::Symbols(more)) = (&mut previous.base, &base)
        {
            run.extend_from_slice(more);
        } else {
            cursor.deepen()?;
            factors.push(Factor { base, exponent });
        }
    }
    Ok(factors)
}

fn read_base<'a>(cursor: &mut Cursor<'a>, word_variables: &[char]) -> Parsed<'a, Base> {
    if cursor.eat(&["ε", "λ"]) {
        return Ok(Base::Symbols(Word::new()));
    }
    if let Some(name) = cursor.peek()
        && word_variables.contains(&name)
    {
        cursor.take(name.len_utf8());
        let is_reversed = cursor.eat(&["^R", "ᴿ", "^{R}"]);
        return Ok(Base::Variable { name, is_reversed });
    }
    if cursor.eat(&["("]) {
        let mut symbols = Word::new();
        while let Some(symbol) = read_symbol(cursor) {
            symbols.push(symbol);
        }
        cursor.expect(")", "Brackets hold plain symbols, as in (ab)^n.")?;
        return Ok(Base::Symbols(symbols));
    }
    match read_symbol(cursor) {
        Some(symbol) => Ok(Base::Symbols(vec![symbol])),
        None => Err(cursor.lacks("a symbol", SAMPLE_FIX)),
    }
}

/// Reads the exponent after a base, which is `None` for a star.
fn read_exponent<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, Option<Value>> {
    let superscripts = cursor.take_while(is_superscript);
    if !superscripts.is_empty() {
        return Ok(Some(read_superscripts(superscripts)?));
    }
    if cursor.eat(&["^*", "*"]) {
        return Ok(None);
    }
    if !cursor.eat(&["^"]) {
        return Ok(ONCE);
    }
    // Without brackets it is one letter or one number, since symbols follow it directly.
    if let Some(letter) = cursor.peek().filter(char::is_ascii_alphabetic) {
        cursor.take(1);
        return Ok(Some(Value::Variable(letter)));
    }
    // An exponent is evaluated on its own, so its depth is counted on its own.
    let mut exponent_cursor = Cursor::new(cursor.rest);
    let exponent = ConditionReader::new(&mut exponent_cursor, &[]).read_atom()?;
    cursor.rest = exponent_cursor.rest;
    Ok(Some(exponent))
}

fn read_superscripts(superscripts: &str) -> Parsed<'_, Value> {
    let plain: String = superscripts.chars().filter_map(lowered).collect();
    let mut cursor = Cursor::new(&plain);
    let exponent = ConditionReader::new(&mut cursor, &[]).read_sum();
    exponent.map_err(|_| fault(superscripts, "This exponent is not clear.", SAMPLE_FIX))
}
