//! The symbols that JFLAP can hold.

use deltastar_core::Symbol;

/// Returns the symbol as JFLAP holds one, if it is a single UTF-16 unit.
pub(super) fn letter(symbol: &Symbol) -> Option<char> {
    symbol.as_char().filter(|letter| letter.len_utf16() == 1 && !letter.is_control())
}

/// Returns the error that `symbol` cannot be used in a `role` such as “a terminal”.
pub(super) fn unfit(symbol: &Symbol, role: &str) -> String {
    format!(
        "JFLAP cannot have “{symbol}” as {role}: its symbols are single characters, \
         and some have meanings of their own. Rename it first."
    )
}
