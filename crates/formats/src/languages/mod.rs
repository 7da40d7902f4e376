//! The bodies of grammars and regular expressions.

mod expression;
mod grammar;
mod lines;
mod printer;

use deltastar_core::Symbol;
use deltastar_core::grammar::Grammar;
use deltastar_core::regular::Expression;

use self::lines::Lines;
use crate::decode::with_plain_line_ends;
use crate::kind::DocumentKind;
use crate::problem::{Fault, Problem};
use crate::typed::{Setting, TypedText};

pub struct ExpressionBody {
    pub expression: Expression,
    /// Whether an expression's `+` signs were read as union and as one-or-more.
    pub plus_signs: [bool; 2],
}

pub struct GrammarBody {
    pub grammar: Grammar,
    /// Whether its symbols were read as words rather than letters.
    pub has_words: bool,
}

/// Reads an expression on its own, as a student types it.
pub fn read_expression(text: &str, alphabet: &[Symbol]) -> Result<Expression, Problem> {
    expression::parse(text.trim(), alphabet.to_vec(), None, &mut [false; 2])
        .map_err(|fault| fault.locate(text))
}

/// Takes a text without a `type` line for an expression or a grammar, if it looks like one.
pub(crate) fn infer(source: &str) -> Option<TypedText> {
    if source.split(['\n', '\r']).any(|line| Setting::Type.value_on(line).is_some()) {
        return None;
    }
    let kind = Lines::new(source).apparent_kind()?;
    Some(TypedText::of_kind(kind, with_plain_line_ends(source)))
}

pub(crate) fn expression(text: &TypedText) -> Result<ExpressionBody, Vec<Fault<'_>>> {
    let lines = Lines::new(text.as_str());
    let mut faults = lines.faults(DocumentKind::Expression);
    let mut plus_signs = [false; 2];
    match expression::read(&lines, text.as_str(), &mut plus_signs) {
        Ok(expression) if faults.is_empty() => {
            return Ok(ExpressionBody { expression, plus_signs });
        }
        Ok(_) => {}
        Err(fault) => faults.push(fault),
    }
    Err(faults)
}

pub(crate) fn grammar(text: &TypedText) -> Result<GrammarBody, Vec<Fault<'_>>> {
    let lines = Lines::new(text.as_str());
    let mut faults = lines.faults(DocumentKind::Grammar);
    let mut has_words = false;
    match grammar::read(&lines, &mut faults, &mut has_words) {
        Some(grammar) if faults.is_empty() => Ok(GrammarBody { grammar, has_words }),
        _ => Err(faults),
    }
}
