//! The bodies of the documents that are neither machines, grammars nor expressions.

mod cursor;
mod formula;
mod functions;
mod graph;
mod rows;
mod set_builder;

pub(crate) use formula::read as formula;
pub use formula::written_clauses;
pub(crate) use functions::read as functions;
pub use functions::read_call;
pub(crate) use graph::read as graph;
pub use graph::{with_edge_toggled, written_instance};
pub(crate) use rows::{alphabet, digits, dominoes};
pub(crate) use set_builder::read as set_builder;
pub use set_builder::read_word_with_powers;

use crate::dstar::quotes::cut;
use crate::keyword::Keyword;
use crate::typed::{Setting, TypedText, code_of};

/// Returns the lines that are neither comments nor settings.
fn statements(text: &TypedText) -> Vec<&str> {
    let is_setting = |code: &str| {
        let Some((key, _)) = cut(code, &[":"]) else { return false };
        Setting::of_kind(text.kind()).any(|setting| setting.key().eq_ignore_ascii_case(key))
    };
    text.lines().map(code_of).filter(|code| !code.is_empty() && !is_setting(code)).collect()
}

/// Returns the empty place where the body starts.
fn start_of(text: &TypedText) -> &str {
    let start = text.body().start;
    &text.as_str()[start..start]
}
