//! Which symbols the printers may write without quotes.

use deltastar_core::Symbol;

use crate::words::is_empty_word;

/// Tells whether `symbol` is one letter, digit or character of `signs`, and has no other meaning.
pub(super) fn is_plain(symbol: &Symbol, signs: &str) -> bool {
    let Some(character) = symbol.as_char() else { return false };
    let is_reserved = character == 'Σ' || is_empty_word(symbol.as_str());
    !is_reserved && (character.is_alphanumeric() || signs.contains(character))
}
