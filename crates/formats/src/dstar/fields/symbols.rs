//! Symbols, words, ranges and alphabets as text.

use deltastar_core::{Read, Symbol, Word};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::dstar::quotes::{
    enclosed, leading_quoted, quoted, separates_list, split_where, survives_a_line, wholly_quoted,
};
use crate::problem::{Parsed, fault};
use crate::words::{Vocabulary, is_empty_word};

/// The most symbols in one class. Each may become a rule, so a slip must not make millions.
const MAX_CLASS_SYMBOLS: usize = 1000;
/// A symbol of more characters than this, unlike `Z0`, is hard to read without spaces around it.
const MAX_TIGHT_CHARACTERS: usize = 2;

/// How the symbols of a word are written. Each way is tried until the text reads back the same.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spelling {
    /// `ab`.
    Tight,
    /// `a b`.
    Spaced,
    /// `"a" "b"`, which always reads back.
    Quoted,
}

impl Spelling {
    /// Returns what `write` gives for the plainest spelling that reads back.
    pub fn plainest(write: impl Fn(Self) -> String, reads_back: impl Fn(&str) -> bool) -> String {
        for spelling in [Self::Tight, Self::Spaced] {
            let text = write(spelling);
            if survives_a_line(&text) && reads_back(&text) {
                return text;
            }
        }
        write(Self::Quoted)
    }
}

/// Returns how many characters there are from `first` to `last`, without going through them.
pub(crate) fn range_size(first: char, last: char) -> usize {
    let (size, _) = (first..=last).size_hint();
    size
}

/// Reads `[a-z]` or `[a-cx0-9]`. Brackets without a range in them are ordinary symbols, and give
/// `None`.
pub(crate) fn class(text: &str) -> Option<Parsed<'_, Vec<Read>>> {
    let inside: Vec<char> = enclosed(text, '[', ']')?.chars().collect();
    let has_range = inside.windows(3).any(|window| matches!(window, [_, '-', _]));
    if !has_range || inside.iter().any(|character| character.is_whitespace()) {
        return None;
    }
    Some(read_class_members(&inside, text))
}

fn read_class_members<'a>(mut rest: &[char], class: &'a str) -> Parsed<'a, Vec<Read>> {
    let mut reads = Vec::new();
    let mut size = 0;
    loop {
        match *rest {
            [first, '-', last, ref after @ ..] => {
                if first > last {
                    let message = format!("The range {first}-{last} runs backwards.");
                    return Err(fault(class, message, format!("Write it as [{last}-{first}].")));
                }
                reads.push(Read::Range(first, last));
                size += range_size(first, last);
                rest = after;
            }
            [single, ref after @ ..] => {
                reads.push(Read::Word(vec![single.into()]));
                size += 1;
                rest = after;
            }
            [] => return Ok(reads),
        }
        if size > MAX_CLASS_SYMBOLS {
            let message = "This range has more than 1,000 symbols.";
            return Err(fault(class, message, "Use a smaller one."));
        }
    }
}

/// Splits text into symbols: quotations, the longest that `vocabulary` has, or single graphemes.
pub(super) fn read_word(text: &str, vocabulary: &Vocabulary) -> Word {
    let mut word = Word::new();
    let mut rest = text.trim();
    if is_empty_word(rest) {
        return word;
    }
    // After one quote that is not closed no other is tried, which keeps the scan linear.
    let mut may_quote = true;
    while !rest.is_empty() {
        if may_quote && rest.starts_with('"') {
            if let Some((inside, after)) = leading_quoted(rest) {
                if !inside.is_empty() {
                    word.push(inside.as_str().into());
                }
                rest = after.trim_start();
                continue;
            }
            may_quote = false;
        }
        let symbol = vocabulary.first(rest);
        // Inside a word, `eps` comes as one piece only if it is a declared symbol.
        if symbol == "eps" || !is_empty_word(symbol) {
            word.push(symbol.into());
        }
        rest = rest[symbol.len()..].trim_start();
    }
    word
}

/// Reads an alphabet: symbols of any length and classes, between spaces or commas, and perhaps in
/// braces. ε is no symbol.
pub(crate) fn symbol_list(text: &str) -> Parsed<'_, Vec<Symbol>> {
    let mut symbols = IndexSet::<Symbol, FxBuildHasher>::default();
    for item in split_where(without_set_braces(text), separates_list) {
        if let Some(inside) = wholly_quoted(item) {
            if !inside.is_empty() {
                symbols.insert(inside.as_str().into());
            }
        } else if let Some(reads) = class(item) {
            symbols.extend(reads?.iter().flat_map(Read::symbols));
        } else if !item.is_empty() && !is_empty_word(item) {
            symbols.insert(item.into());
        }
    }
    Ok(symbols.into_iter().collect())
}

/// The braces of `{a, b}` and `{a b}` make a set. Those of `{ a }` and `{, }` are symbols.
fn without_set_braces(text: &str) -> &str {
    let Some(inside) = enclosed(text.trim(), '{', '}') else { return text };
    let starts_with_member = inside.trim_start().starts_with(|character| character != ',');
    let is_spaced_list = inside.starts_with(' ') && !inside.contains(',');
    if starts_with_member && !is_spaced_list { inside } else { text }
}

pub(super) fn write_symbol(symbol: &Symbol, vocabulary: &Vocabulary, spelling: Spelling) -> String {
    let text = symbol.as_str();
    let is_special = |character: char| {
        character.is_whitespace() || character.is_control() || matches!(character, ',' | '"')
    };
    let needs_quotes = spelling == Spelling::Quoted
        || text.contains(is_special)
        || is_empty_word(text)
        || vocabulary.first(text) != text;
    if needs_quotes { quoted(text) } else { text.to_owned() }
}

pub(super) fn write_word(word: &[Symbol], vocabulary: &Vocabulary, spelling: Spelling) -> String {
    if word.is_empty() {
        return "ε".to_owned();
    }
    let texts: Vec<_> =
        word.iter().map(|symbol| write_symbol(symbol, vocabulary, spelling)).collect();
    let is_tight = spelling == Spelling::Tight
        && texts.iter().all(|text| text.chars().count() <= MAX_TIGHT_CHARACTERS);
    texts.join(if is_tight { "" } else { " " })
}
