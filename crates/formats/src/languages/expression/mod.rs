//! Regular expressions in the dialects of the textbooks.
//!
//! Reading takes three steps: `tokens` splits the text, `plus` decides what each `+` means, and
//! `parser` puts the tokens in postfix order.

mod parser;
mod plus;
mod printer;
mod tokens;

use deltastar_core::Symbol;
use deltastar_core::regular::Expression;

use self::plus::{PlusMeaning, PlusSigns, resolve_plus_signs};
use self::tokens::tokenize;
use super::lines::Lines;
use crate::kind::DocumentKind;
use crate::problem::{Fault, Parsed, Problem, end_of, fault};
use crate::typed::{Setting, TypedText};
use crate::words::Vocabulary;

pub struct ExpressionBody {
    pub expression: Expression,
    /// Whether any `+` was read as union, and whether any was read as one-or-more.
    pub plus_signs: PlusSigns,
}

/// Reads an expression on its own, as a student types it.
pub fn read_expression(text: &str, alphabet: &[Symbol]) -> Result<Expression, Problem> {
    match parse(text.trim(), alphabet.to_vec(), None) {
        Ok(body) => Ok(body.expression),
        Err(fault) => Err(fault.locate(text)),
    }
}

/// Reads the body of a document that holds an expression.
pub(crate) fn read(text: &TypedText) -> Result<ExpressionBody, Vec<Fault<'_>>> {
    let lines = Lines::new(text.as_str());
    let mut faults = lines.faults(DocumentKind::Expression);
    match read_settings(&lines, text.as_str()) {
        Ok(body) if faults.is_empty() => return Ok(body),
        Ok(_) => {}
        Err(fault) => faults.push(fault),
    }
    Err(faults)
}

fn read_settings<'a>(lines: &Lines<'a>, source: &'a str) -> Parsed<'a, ExpressionBody> {
    let plus_meaning = lines.choice(Setting::Plus)?;
    let Some(text) = lines.get(Setting::Expression) else {
        let fix = "Add a line like “expression: (a|b)*abb”.";
        return Err(fault(end_of(source), "There is no expression.", fix));
    };
    parse(text, lines.list(Setting::Alphabet)?, plus_meaning)
}

/// Parses a trimmed expression. Without a `plus_meaning`, each `+` is judged by its context.
fn parse(
    text: &str,
    declared_alphabet: Vec<Symbol>,
    plus_meaning: Option<PlusMeaning>,
) -> Parsed<'_, ExpressionBody> {
    let mut tokens = tokenize(text, &Vocabulary::new(&declared_alphabet))?;
    let plus_signs = resolve_plus_signs(&mut tokens, plus_meaning);
    let postfix = parser::to_postfix(tokens, end_of(text))?;
    let expression = Expression { postfix, declared_alphabet };
    if expression.to_nfa().is_none() {
        let message = "This expression stands for more than 1,000,000 states or moves.";
        return Err(fault(text, message, "Use smaller powers."));
    }
    Ok(ExpressionBody { expression, plus_signs })
}
