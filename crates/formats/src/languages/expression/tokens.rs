//! Splits an expression into operands, operators and brackets.

use deltastar_core::Read;
use deltastar_core::regular::Operation;

use crate::dstar::class;
use crate::dstar::quotes::leading_quoted;
use crate::problem::{Parsed, fault};
use crate::words::{Vocabulary, is_empty_word};

pub(super) struct Token<'a> {
    pub kind: TokenKind,
    /// The slice of the source that it was read from.
    pub text: &'a str,
}

pub(super) enum TokenKind {
    /// A symbol, a range or a constant, as operations in postfix order.
    Operand(Vec<Operation>),
    /// An operator that follows its operand, such as the star.
    Suffix(Operation),
    Union,
    /// A `+`, which is a union in some books and one-or-more in others.
    Plus,
    /// A concatenation that is written out.
    Dot,
    Open,
    Close,
}

impl TokenKind {
    pub fn starts_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Open)
    }

    pub fn ends_operand(&self) -> bool {
        matches!(self, Self::Operand(_) | Self::Suffix(_) | Self::Close)
    }

    fn empty_word() -> Self {
        Self::Operand(vec![Operation::Read(Read::EMPTY)])
    }

    fn symbol(name: &str) -> Self {
        Self::Operand(vec![Operation::Read(Read::Word(vec![name.into()]))])
    }
}

/// Splits a trimmed expression. The symbols of `alphabet` may be longer than one character.
pub(super) fn tokenize<'a>(text: &'a str, alphabet: &Vocabulary) -> Parsed<'a, Vec<Token<'a>>> {
    // Inside a longer expression these would be three symbols.
    if text == "eps" {
        return Ok(vec![Token { kind: TokenKind::empty_word(), text }]);
    }
    let mut tokens = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (kind, after) = read_token(rest, alphabet)?;
        tokens.push(Token { kind, text: &rest[..rest.len() - after.len()] });
        rest = after.trim_start();
    }
    Ok(tokens)
}

/// Returns the token that `text` starts with, and the text after it.
fn read_token<'a>(text: &'a str, alphabet: &Vocabulary) -> Parsed<'a, (TokenKind, &'a str)> {
    let (first, after) = text.split_at(alphabet.first(text).len());
    let kind = match first {
        "^" => return read_exponent(text),
        "\"" => return read_quoted_symbol(text),
        "[" => return read_range(text),
        "|" | "∪" | "/" => TokenKind::Union,
        "+" => TokenKind::Plus,
        "·" => TokenKind::Dot,
        "(" => TokenKind::Open,
        ")" => TokenKind::Close,
        "*" | "∗" => TokenKind::Suffix(Operation::Star),
        "?" => TokenKind::Suffix(Operation::Optional),
        "⁺" => TokenKind::Suffix(Operation::Plus),
        "Σ" => TokenKind::Operand(vec![Operation::Any]),
        "∅" => TokenKind::Operand(vec![Operation::Nothing]),
        _ if is_empty_word(first) && !alphabet.has(first) => TokenKind::empty_word(),
        _ => TokenKind::symbol(first),
    };
    Ok((kind, after))
}

/// Reads `^3`, `^{12}`, `^*` or `^+`.
fn read_exponent(text: &str) -> Parsed<'_, (TokenKind, &str)> {
    let (caret, rest) = text.split_at(1);
    let missing = || fault(caret, "This ^ has no exponent.", "Write ^3, ^{12}, ^* or ^+.");
    let rest = rest.trim_start();
    let parts = match rest.strip_prefix('{') {
        Some(braced) => braced.split_once('}'),
        // Without braces an exponent is one character, since digits are symbols too.
        None => rest.split_at_checked(1),
    };
    let (exponent, after) = parts.ok_or_else(missing)?;
    let operation = match exponent.trim() {
        "*" => Operation::Star,
        "+" => Operation::Plus,
        digits => Operation::Power(digits.parse().map_err(|_| missing())?),
    };
    Ok((TokenKind::Suffix(operation), after))
}

fn read_quoted_symbol(text: &str) -> Parsed<'_, (TokenKind, &str)> {
    let Some((name, after)) = leading_quoted(text) else {
        let fix = r#"Write the symbol itself as "\""."#;
        return Err(fault(&text[..1], "This quote is not closed.", fix));
    };
    let kind = if name.is_empty() { TokenKind::empty_word() } else { TokenKind::symbol(&name) };
    Ok((kind, after))
}

/// Reads `[a-z]` or `[a-cx0-9]`, as the union of its parts.
fn read_range(text: &str) -> Parsed<'_, (TokenKind, &str)> {
    let not_a_range = || {
        let fix = "Write one like [a-z], or quote the bracket.";
        fault(&text[..1], "This bracket does not start a range.", fix)
    };
    let closing = text.find(']').ok_or_else(not_a_range)?;
    let (range, after) = text.split_at(closing + 1);
    let Some(parts) = class(range) else { return Err(not_a_range()) };

    let mut operations = Vec::new();
    for (index, part) in parts?.into_iter().enumerate() {
        operations.push(Operation::Read(part));
        if index > 0 {
            operations.push(Operation::Union);
        }
    }
    Ok((TokenKind::Operand(operations), after))
}
