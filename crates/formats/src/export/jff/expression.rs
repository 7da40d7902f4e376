//! Writes a regular expression for JFLAP, which has only union, concatenation, the star and `!` for
//! the empty word. Every other operator is spelled out, and the empty set is simplified away.

use deltastar_core::regular::{Expression, Operation};
use deltastar_core::{Read, Symbol};

use super::letters::{letter, unfit};
use super::xml::{element, file};

/// The bytes of the written expression. Spelling out nested powers takes exponentially many.
const MAX_LENGTH: usize = 100_000;

const EMPTY_WORD: &str = "!";
/// The characters that JFLAP never takes for symbols.
const RESERVED_SIGNS: &str = "+*()!λε";

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Union,
    Concatenation,
    Atom,
}

/// A written subexpression. Where one is optional, `None` stands for the empty set.
#[derive(Clone)]
struct Part {
    text: String,
    precedence: Precedence,
}

impl Part {
    fn empty_word() -> Self {
        Self { text: EMPTY_WORD.to_owned(), precedence: Precedence::Atom }
    }

    fn symbol(symbol: &Symbol) -> Result<Self, String> {
        match letter(symbol) {
            Some(letter) if !RESERVED_SIGNS.contains(letter) => {
                Ok(Self { text: letter.to_string(), precedence: Precedence::Atom })
            }
            _ => Err(unfit(symbol, "a symbol of an expression")),
        }
    }

    fn is_empty_word(&self) -> bool {
        self.text == EMPTY_WORD
    }

    /// Returns its text as an operand that needs this precedence, in brackets if it has less.
    fn as_operand(&self, needed: Precedence) -> String {
        if self.precedence < needed { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// Returns the file, or else why JFLAP cannot hold the expression.
pub(in crate::export) fn expression_file(expression: &Expression) -> Result<String, String> {
    let mut stack = Vec::new();
    for operation in &expression.postfix {
        let part = apply(operation, &mut stack, expression)?;
        if part.as_ref().is_some_and(|part| part.text.len() > MAX_LENGTH) {
            return Err(too_long());
        }
        stack.push(part);
    }
    match stack.pop().flatten() {
        Some(whole) => Ok(file("re", &format!("\t{}\n", element("expression", &whole.text)))),
        None => Err("JFLAP has no expression for the empty set.".to_owned()),
    }
}

/// Takes an operation's operands off the stack, and returns its result.
fn apply(
    operation: &Operation,
    stack: &mut Vec<Option<Part>>,
    expression: &Expression,
) -> Result<Option<Part>, String> {
    let mut pop = || stack.pop().flatten();
    Ok(match operation {
        Operation::Nothing => None,
        Operation::Any => any_of(&expression.alphabet())?,
        Operation::Read(Read::Word(word)) => all_of(word)?,
        Operation::Read(range) => any_of(&range.symbols())?,
        Operation::Union => {
            let second = pop();
            union(pop(), second)
        }
        Operation::Concatenation => {
            let second = pop();
            concatenation(pop(), second)
        }
        Operation::Star => Some(star(pop())),
        Operation::Plus => {
            let part = pop();
            concatenation(part.clone(), Some(star(part)))
        }
        Operation::Optional => union(pop(), Some(Part::empty_word())),
        Operation::Power(times) => power(pop(), *times)?,
    })
}

fn any_of(symbols: &[Symbol]) -> Result<Option<Part>, String> {
    let mut part = None;
    for symbol in symbols {
        part = union(part, Some(Part::symbol(symbol)?));
    }
    Ok(part)
}

fn all_of(word: &[Symbol]) -> Result<Option<Part>, String> {
    let mut part = Some(Part::empty_word());
    for symbol in word {
        part = concatenation(part, Some(Part::symbol(symbol)?));
    }
    Ok(part)
}

fn union(first: Option<Part>, second: Option<Part>) -> Option<Part> {
    match (first, second) {
        (Some(first), Some(second)) => {
            let text = format!("{}+{}", first.text, second.text);
            Some(Part { text, precedence: Precedence::Union })
        }
        (first, second) => first.or(second),
    }
}

fn concatenation(first: Option<Part>, second: Option<Part>) -> Option<Part> {
    let first = first?;
    let second = second?;
    // JFLAP refuses the empty word as a factor.
    if first.is_empty_word() {
        return Some(second);
    }
    if second.is_empty_word() {
        return Some(first);
    }
    let precedence = Precedence::Concatenation;
    Some(Part { text: first.as_operand(precedence) + &second.as_operand(precedence), precedence })
}

fn star(part: Option<Part>) -> Part {
    match part {
        Some(part) if !part.is_empty_word() => {
            Part { text: part.as_operand(Precedence::Atom) + "*", precedence: Precedence::Atom }
        }
        _ => Part::empty_word(),
    }
}

fn power(part: Option<Part>, times: usize) -> Result<Option<Part>, String> {
    if times == 0 {
        return Ok(Some(Part::empty_word()));
    }
    let Some(part) = part else { return Ok(None) };
    if part.text.len().saturating_mul(times) > MAX_LENGTH {
        return Err(too_long());
    }
    if part.is_empty_word() {
        return Ok(Some(part));
    }
    let precedence = Precedence::Concatenation;
    Ok(Some(Part { text: part.as_operand(precedence).repeat(times), precedence }))
}

fn too_long() -> String {
    "Written out for JFLAP, the expression would have more than 100,000 characters.".to_owned()
}
