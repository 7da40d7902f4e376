//! The bodies of grammars and regular expressions.
//!
//! `lines` sorts a document's lines into settings and rules. Each of the two kinds then has its
//! `tokens`, a `parser` and a `printer`.

mod expression;
mod grammar;
mod lines;
mod plain;

pub(crate) use self::expression::read as expression;
pub use self::expression::{ExpressionBody, read_expression};
pub use self::grammar::GrammarBody;
pub(crate) use self::grammar::read as grammar;
use self::lines::Lines;
use crate::decode::with_plain_line_ends;
use crate::typed::{Setting, TypedText};

/// Takes a text without a `type` line for an expression or a grammar, if it looks like one.
pub(crate) fn infer(source: &str) -> Option<TypedText> {
    if source.split(['\n', '\r']).any(|line| Setting::Type.value_on(line).is_some()) {
        return None;
    }
    let kind = Lines::new(source).apparent_kind()?;
    Some(TypedText::of_kind(kind, with_plain_line_ends(source)))
}
