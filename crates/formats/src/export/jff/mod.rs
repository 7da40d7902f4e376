//! Writes JFLAP 7's files.

mod conventions;
mod expression;
mod grammar;
mod letters;
mod machine;
mod xml;

pub(super) use self::expression::expression_file;
pub(super) use self::grammar::grammar_file;

pub(super) use self::machine::machine_file;
