//! Grammars, with letters or with words for symbols.
//!
//! `style` decides which of the two a grammar uses, `tokens` splits the sides of its rules, and
//! `parser` tells variables from terminals.

mod parser;
mod printer;
mod style;
mod tokens;

use deltastar_core::grammar::Grammar;

use self::style::SymbolStyle;
use super::lines::Lines;
use crate::kind::DocumentKind;
use crate::problem::Fault;
use crate::typed::{Setting, TypedText};

pub struct GrammarBody {
    pub grammar: Grammar,
    /// Whether its symbols were read as words rather than letters.
    pub has_words: bool,
}

/// Reads the body of a document that holds a grammar.
pub(crate) fn read(text: &TypedText) -> Result<GrammarBody, Vec<Fault<'_>>> {
    let lines = Lines::new(text.as_str());
    let mut faults = lines.faults(DocumentKind::Grammar);
    let style = match lines.choice(Setting::Symbols) {
        Ok(Some(declared)) => declared,
        Ok(None) => SymbolStyle::infer(&lines.rules),
        Err(fault) => {
            faults.push(fault);
            return Err(faults);
        }
    };
    match parser::parse(&lines, style) {
        Ok(grammar) if faults.is_empty() => {
            return Ok(GrammarBody { grammar, has_words: style == SymbolStyle::Words });
        }
        Ok(_) => {}
        Err(more_faults) => faults.extend(more_faults),
    }
    Err(faults)
}
