//! Splits one side of a rule into the names of its symbols.

use crate::dstar::quotes::{leading_quoted, split_where, wholly_quoted};
use crate::words::Vocabulary;

pub(super) enum Token<'a> {
    /// A name without quotes: a variable, a terminal or a sign for the empty word.
    Bare(&'a str),
    /// What stood in quotes, which is never a variable.
    Quoted(String),
}

/// Returns the tokens of a side whose symbols are words.
pub(super) fn word_tokens(side: &str) -> Vec<Token<'_>> {
    let token = |word| match wholly_quoted(word) {
        Some(inside) => Token::Quoted(inside),
        None => Token::Bare(word),
    };
    split_words(side).into_iter().map(token).collect()
}

/// Returns the tokens of a side whose symbols are letters, or else longer names that are `known`.
pub(super) fn letter_tokens<'a>(side: &'a str, known: &Vocabulary) -> Vec<Token<'a>> {
    // Inside a longer side these would be three symbols.
    if side == "eps" {
        return vec![Token::Bare(side)];
    }
    let mut tokens = Vec::new();
    let mut rest = side.trim();
    // After one quote that is not closed no other is tried, which keeps the scan linear.
    let mut may_quote = true;
    while !rest.is_empty() {
        if may_quote && rest.starts_with('"') {
            if let Some((inside, after)) = leading_quoted(rest) {
                tokens.push(Token::Quoted(inside));
                rest = after.trim_start();
                continue;
            }
            may_quote = false;
        }
        let name = known.first(rest);
        tokens.push(Token::Bare(name));
        rest = rest[name.len()..].trim_start();
    }
    tokens
}

/// Splits at spaces outside quotes, and around each name like `<sum>`.
pub(super) fn split_words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut rest in split_where(text, char::is_whitespace) {
        while !rest.starts_with('"')
            && let Some(open) = rest.find('<')
            && let Some(close) = rest.find('>')
            && open + 1 < close
        {
            words.push(&rest[..open]);
            words.push(&rest[open..=close]);
            rest = &rest[close + 1..];
        }
        words.push(rest);
    }
    words.retain(|word| !word.is_empty());
    words
}
