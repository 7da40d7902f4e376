//! Text to documents and back.
//!
//! Internal to Deltastar: the file format is the contract, not these items. It knows no DOM and no file system.
#![doc(hidden)]

mod archive;
mod content;
mod decode;
mod dstar;
mod export;
mod import;
mod labs;
mod languages;
mod link;
mod machine_document;
mod picture;
mod problem;
mod script;
mod test_table;
mod trace;
mod words;

pub use archive::{LARGEST_ARCHIVE, Submission, is_archive, unpack};
pub use content::{Content, Deck, Slide};
pub use decode::{LARGEST_FILE, decode, with_plain_line_ends};
pub use dstar::{
    Column, Field, Lexicon, MOST_TAPES, Reading, print, print_table, read, with_input,
};
pub use export::{
    Export, Format, GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE, Gif, Grid, Latex, Markup, Storyboard,
    export, handout, html, markdown_text, pdf, tikz_picture,
};
pub use import::{Import, Opened, decode_leniently, import, read_notation};
pub use labs::{
    Lab, read_call, read_set_builder, read_word_with_powers, with_edge_toggled, written_clauses,
    written_instance,
};
pub use languages::{Heading, Language, LanguageDocument, read_expression};
pub use link::{Link, LinkError};
pub use machine_document::{Breakpoints, MachineDocument};
pub use picture::{png_size, png_with_source, svg_with_source};
pub use problem::{Problem, cited};
pub use script::Script;
pub use test_table::{Test, TestResult, csv_cell, pasted_tests, tests_as_csv};
pub use trace::{trace_lines, trace_text};
pub use words::{WordReader, spell};
