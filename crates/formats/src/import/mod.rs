//! Opens any supported file, recognised by its content.
//!
//! A file is decoded and freed of what pasting did to it. Then each importer of another program's
//! format is asked in turn. If none knows it, it is taken for our own notation, tidied by `notes`.
//!
//! An importer keeps the file's meaning or refuses it. Where it has to reshape a machine, it leaves
//! a remark.

mod builder;
mod dimacs;
mod dot;
mod encoding;
mod jflap;
mod json;
mod limits;
mod names;
mod notes;
mod pasting;
mod places;
mod signs;
mod tape_lists;
mod translation;
mod yaml;

pub use self::encoding::decode_leniently;
pub(crate) use self::jflap::BLANK as JFLAP_BLANK;
pub use self::signs::needs_importer;
use crate::decode::with_plain_line_ends;
use crate::document::{Document, ReadResult};
use crate::dstar::locate_all;
use crate::kind::DocumentKind;
use crate::picture::{source_in_png, source_in_svg};
use crate::problem::{Fault, Parsed, Problem};
use crate::typed::{Setting, TypedText};

/// Reads a text and adds its remarks to the list, or returns `None` if it has another format.
type Importer = for<'a> fn(&'a str, &mut Vec<Fault<'a>>) -> Option<Parsed<'a, Document>>;

/// The importers, with those that have the surest signs of their format first.
const IMPORTERS: [Importer; 6] =
    [jflap::read, dimacs::read, json::read, dot::read, yaml::read, tape_lists::read];

/// The labs that a text without a `type` line may be, each with signs that only it has.
const LAB_SIGNS: [(DocumentKind, &[&str]); 4] = [
    (DocumentKind::Functions, &["="]),
    (DocumentKind::Graph, &["--"]),
    (DocumentKind::Dominoes, &["/"]),
    (DocumentKind::Formula, &["∧", "∨", "¬", "&"]),
];

pub struct Import {
    /// The decoded text, which the places of problems refer to.
    pub text: String,
    pub result: ReadResult,
}

pub fn import(bytes: &[u8]) -> Import {
    let (text, encoding_guess) = match text_of(bytes) {
        Ok(decoded) => decoded,
        Err(problem) => return Import { text: String::new(), result: Err(vec![problem]) },
    };
    let mut import = import_text(&pasting::without_code_fence(&text));
    if let Some(guess) = encoding_guess
        && let Ok((_, warnings)) = &mut import.result
    {
        warnings.insert(0, guess);
    }
    import
}

/// Returns the file's text, or the source that it carries if it is a picture, with a warning if
/// the encoding was guessed.
fn text_of(bytes: &[u8]) -> Result<(String, Option<Problem>), Problem> {
    if let Some(source) = source_in_png(bytes) {
        return text_of_picture(source);
    }
    let (text, encoding_guess) = decode_leniently(bytes)?;
    match source_in_svg(&text) {
        Some(source) => text_of_picture(source),
        None => Ok((text, encoding_guess)),
    }
}

fn text_of_picture(source: Option<Vec<u8>>) -> Result<(String, Option<Problem>), Problem> {
    let Some(source) = source else {
        let fix = "Only pictures that Deltastar exported do, \
                   and editing or sending one can strip that out.";
        return Err(Problem::at("", "", "This picture holds no machine.", fix));
    };
    decode_leniently(&source)
}

fn import_text(text: &str) -> Import {
    // Only machines, grammars and expressions are pasted from notes, and need tidying.
    if let Some(typed) = TypedText::as_written(text)
        && !matches!(typed.kind(), DocumentKind::Expression | DocumentKind::Grammar)
    {
        return read_notation(typed.as_str().to_owned());
    }
    if let Some(import) = read_foreign(pasting::with_plain_spaces(text)) {
        return import;
    }
    let import = read_notation(with_plain_line_ends(&notes::tidy(text)));
    if import.result.is_ok() { import } else { guess_lab(text).unwrap_or(import) }
}

fn read_notation(text: String) -> Import {
    Import { result: Document::read(&text), text }
}

/// Reads another program's file, if any importer knows its format.
fn read_foreign(text: String) -> Option<Import> {
    let mut remarks = Vec::new();
    let result = match IMPORTERS.iter().find_map(|read| read(&text, &mut remarks))? {
        Ok(document) => Ok((document, locate_all(remarks, &text))),
        Err(fault) => Err(vec![fault.locate(&text)]),
    };
    Some(Import { text, result })
}

/// Reads a text without a `type` line as a lab, if it has a sign that only that lab has.
fn guess_lab(text: &str) -> Option<Import> {
    for (kind, signs) in LAB_SIGNS {
        if !signs.iter().any(|sign| text.contains(sign)) {
            continue;
        }
        let typed = TypedText::new(kind, text);
        let names_its_type = typed.all(Setting::Type).count() > 1;
        if names_its_type {
            return None;
        }
        let import = read_notation(with_plain_line_ends(typed.as_str()));
        if import.result.is_ok() {
            return Some(import);
        }
    }
    None
}
