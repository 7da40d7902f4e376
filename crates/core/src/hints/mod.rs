//! Finds things about a machine that its author may not have meant.

mod determinism;
mod hint;
mod reachability;
mod slips;
mod symbols;

pub use self::hint::{Fix, Hint};
use crate::describe::Typesetter;

/// Returns the hints on the typesetter's machine, with the warnings first.
pub fn hints(text: &Typesetter) -> Vec<Hint> {
    let mut hints = Vec::new();
    hints.extend(reachability::missing_start(text));
    hints.extend(slips::other_blank(text));
    hints.extend(slips::split_bottom_symbols(text));
    hints.extend(slips::never_pushed(text));
    hints.extend(slips::comma_labels(text));
    hints.extend(slips::typed_empty_words(text));
    hints.extend(slips::string_labels(text));
    hints.extend(determinism::choices(text));
    hints.extend(symbols::undeclared_symbols(text));
    hints.extend(symbols::misused_markers(text));
    hints.extend(determinism::missing_moves(text));
    hints.extend(reachability::unreachable_states(text));
    hints.extend(reachability::dead_states(text));
    hints.extend(reachability::unused_rules(text));
    // The sort is stable, so the checks keep their order among the warnings and among the rest.
    hints.sort_by_key(|hint| !hint.is_warning);
    hints
}
