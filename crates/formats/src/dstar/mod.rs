//! The `.dstar` notation, which `docs/notation.md` describes.

mod annotations;
mod deck;
mod equations;
mod fields;
mod inference;
mod keys;
mod labels;
mod large;
mod lines;
pub(crate) mod names;
mod printer;
pub(crate) mod quotes;
mod reader;
mod settings;
mod table;

pub use deck::{Deck, Slide};
use deltastar_core::RuleId;
pub use equations::Column;
pub use fields::{Field, Lexicon};
pub(crate) use fields::{class, symbol_list};
use keys::Key;
pub use large::print_table;
pub use printer::{print, with_input};
pub(crate) use reader::locate_all;
pub use reader::{Reading, read};
use serde::{Deserialize, Serialize};
pub(crate) use settings::{
    check_format, free_text, test, word_text, written_free_text, written_test, written_word_text,
};

use crate::machine_document::MachineDocument;
use crate::problem::Fault;

/// The format that this release writes, and the newest that it reads.
pub(crate) const FORMAT: u32 = 1;
pub const MAX_TAPES: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Comment {
    pub anchor: Anchor,
    /// On its anchor's own line, rather than above it.
    pub trailing: bool,
    /// What follows the two slashes.
    pub text: String,
}

/// The line that a comment belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Anchor {
    /// With the number of earlier lines that have this key.
    Setting(Key, usize),
    Rule(RuleId),
    End,
}

/// Reads a file that holds one machine, and leaves its comments in the order they came.
pub(crate) fn read_machine<'a>(
    source: &'a str,
    warnings: &mut Vec<Fault<'a>>,
) -> Result<MachineDocument, Vec<Fault<'a>>> {
    reader::read_within(source, warnings, &mut reader::allowance(source))
}

/// Puts a machine's comments in the order in which they are printed.
pub(crate) fn settle_comments(document: &mut MachineDocument) {
    printer::settle_comments(document);
}
