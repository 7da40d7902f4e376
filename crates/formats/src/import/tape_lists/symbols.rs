//! The tape symbols of the two simulators, which are single characters.

use deltastar_core::Symbol;

use crate::problem::{Parsed, cited, fault};

pub(super) fn read_symbol(text: &str) -> Parsed<'_, Symbol> {
    if text.chars().count() != 1 {
        return Err(fault(text, format!("{} is not one symbol.", cited(text)), "The blank is _."));
    }
    Ok(text.into())
}
