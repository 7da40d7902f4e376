//! Text to documents and back.
//!
//! This crate is internal to Deltastar: the file format is the contract, and not these items. It
//! knows no DOM and no file system.
#![doc(hidden)]

mod archive;
mod decode;
mod document;
mod dstar;
mod export;
mod heading;
mod import;
mod keyword;
mod kind;
mod labs;
mod languages;
mod link;
mod machine_document;
mod picture;
mod problem;
mod test_table;
mod trace;
mod typed;
mod words;

pub use archive::{MAX_ARCHIVE_BYTES, Submission, is_archive, unpack};
pub use decode::{MAX_FILE_BYTES, decode, with_plain_line_ends};
pub use document::{
    Document, ExerciseBody, InnerDocument, LessonBody, ReadResult, Typed, WrongKind,
};
pub use dstar::{
    Column, Deck, Field, Lexicon, MAX_TAPES, Reading, Slide, print, print_table, read, with_input,
};
pub use export::{
    Export, Format, GLYPH_BASELINE, GLYPH_EM, GLYPH_SIDE, Gif, Grid, Latex, Markup, Storyboard,
    export, handout, html, markdown_text, pdf, tikz_picture,
};
pub use heading::Heading;
pub use import::{Import, decode_leniently, import, needs_importer};
pub use keyword::Keyword;
pub use kind::DocumentKind;
pub use labs::{
    read_call, read_word_with_powers, with_edge_toggled, written_clauses, written_instance,
};
pub use languages::{ExpressionBody, GrammarBody, read_expression};
pub use link::{Link, LinkError};
pub use machine_document::{Breakpoints, MachineDocument};
pub use picture::{png_size, png_with_source, svg_with_source};
pub use problem::{Problem, cited};
pub use test_table::{Test, TestResult, csv_cell, pasted_tests, tests_as_csv};
pub use trace::{trace_lines, trace_text};
pub use typed::{
    ANSWER_KINDS, AnswerLimit, BadValue, Derivation, Equations, ExerciseTerms, FirstOutput,
    GameRole, InnerText, LabMode, LessonId, LessonSettings, Role, Setting, StartingAutomaton,
    StateNames, TrapState, TypedText, answer_phrase,
};
pub use words::{WordReader, spell};
