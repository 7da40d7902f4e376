//! Writes an expression that a construction made as a new document.

use deltastar_core::describe::Prose;
use deltastar_core::regular::{Spelling, Term};
use deltastar_core::{Read, Symbol};

use crate::dstar::Lexicon;
use crate::dstar::quotes::quoted;
use crate::heading::Heading;
use crate::kind::DocumentKind;
use crate::languages::plain::is_plain;
use crate::typed::TypedText;

/// The signs that are no operators, and so need no quotes.
const PLAIN_SIGNS: &str = ".,;#$%&!@=_";

impl Heading {
    /// Returns a document with this heading that reads back as `term`, over `alphabet`.
    pub fn expression(&self, term: &Term, alphabet: &[Symbol]) -> TypedText {
        let text = write_term(term, alphabet);
        let uses_every_symbol = term.to_expression(&[]).alphabet().len() >= alphabet.len();
        let mut body = String::new();
        if !uses_every_symbol || text.contains('Σ') {
            body += &format!("alphabet: {}\n", Lexicon::write_list(alphabet));
        }
        body += &format!("expression: {text}\n");
        self.typed_text(DocumentKind::Expression, &body)
    }
}

fn write_term(term: &Term, alphabet: &[Symbol]) -> String {
    let empty_word = "ελϵ".chars().find(|&sign| !alphabet.contains(&sign.into())).unwrap_or('Λ');
    let write_with_gap = |gap| {
        let letter = &write_letter;
        term.write(&Spelling { union: " | ", gap, empty_word, letter, is_typed: true }).to_string()
    };
    let unspaced = write_with_gap("");
    // Letters side by side could spell a longer symbol, or the empty word.
    let has_long_symbols = alphabet.iter().any(|symbol| symbol.as_char().is_none());
    if has_long_symbols || unspaced == "eps" { write_with_gap(" ") } else { unspaced }
}

fn write_letter(letter: &Read) -> Prose {
    Prose::math(match letter {
        Read::Range(first, last) => format!("[{first}-{last}]"),
        Read::Word(word) if is_plain(&word[0], PLAIN_SIGNS) => word[0].to_string(),
        Read::Word(word) => quoted(word[0].as_str()),
    })
}
