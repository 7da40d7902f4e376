//! What patterns and conditions share: their symbols, and which characters are none.

use deltastar_core::Symbol;

use crate::dstar::quotes::leading_quoted;
use crate::labs::cursor::Cursor;

/// The fix for an error that has no better one.
pub(super) const SAMPLE_FIX: &str = "Write it like “a^i b^j : i < j”.";

/// The signs of a pattern, which are symbols only in quotes.
const RESERVED_SIGNS: &str = ":|()^*{}";

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿⁱʲᵏᵐᵖ";
/// The characters that those stand for, in the same order.
const LOWERED_SUPERSCRIPTS: &str = "0123456789nijkmp";

pub(super) fn is_superscript(character: char) -> bool {
    SUPERSCRIPTS.contains(character)
}

/// Returns the character that a superscript stands for.
pub(super) fn lowered(superscript: char) -> Option<char> {
    let index = SUPERSCRIPTS.chars().position(|known| known == superscript)?;
    LOWERED_SUPERSCRIPTS.chars().nth(index)
}

/// Takes a symbol if one comes next: a character, or any text in quotes.
pub(super) fn read_symbol(cursor: &mut Cursor) -> Option<Symbol> {
    if let Some((inside, after)) = leading_quoted(cursor.rest) {
        cursor.take(cursor.rest.len() - after.len());
        return Some(inside.as_str().into());
    }
    let character = cursor.peek()?;
    if RESERVED_SIGNS.contains(character) || is_superscript(character) {
        return None;
    }
    Some(cursor.take(character.len_utf8()).into())
}
