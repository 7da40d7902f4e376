//! Opens any supported file, recognised by its content.
//!
//! An importer keeps the file's meaning or refuses it; where it has to reshape a machine, it leaves a remark.

mod builder;
mod dimacs;
mod dot;
mod encoding;
mod jflap;
mod json;
mod notes;
mod pasting;
mod signs;
mod tape_lists;
mod yaml;

pub(crate) use jflap::BLANK as JFLAP_BLANK;

use crate::decode::with_plain_line_ends;
use crate::document::{Document, ReadResult};
use crate::dstar::locate_all;
use crate::kind::DocumentKind;
use crate::picture::{source_in_png, source_in_svg};
use crate::problem::Problem;
use crate::problem::{Fault, Parsed, fault};
use crate::typed::{Setting, TypedText};

const DEEPEST: usize = 1000;

pub struct Import {
    /// The decoded text, which the places of problems refer to.
    pub text: String,
    pub result: ReadResult,
}

pub use encoding::decode_leniently;
pub use signs::needs_importer;

pub fn import(bytes: &[u8]) -> Import {
    let (text, encoding_guess) = match text_of(bytes) {
        Ok(decoded) => decoded,
        Err(problem) => return Import { text: String::new(), result: Err(vec![problem]) },
    };
    let mut import = import_text(&pasting::unwrapped(&text));
    if let (Ok((_, warnings)), Some(guess)) = (&mut import.result, encoding_guess) {
        warnings.insert(0, guess);
    }
    import
}

fn import_text(exact: &str) -> Import {
    // Only machines, grammars and expressions are pasted from notes, and need tidying.
    let is_tidied = |kind| matches!(kind, DocumentKind::Expression | DocumentKind::Grammar);
    if let Some(typed) = TypedText::as_written(exact).filter(|typed| !is_tidied(typed.kind())) {
        return read_notation(typed.as_str().to_owned());
    }

    let text = pasting::with_plain_spaces(exact);
    let mut remarks = Vec::new();
    if let Some(foreign) = read_foreign(&text, &mut remarks) {
        let result = match foreign {
            Ok(document) => Ok((document, locate_all(remarks, &text))),
            Err(fault) => Err(vec![fault.locate(&text)]),
        };
        return Import { text, result };
    }

    let import = read_notation(with_plain_line_ends(&notes::as_notation(exact)));
    if import.result.is_ok() { import } else { guess_lab(exact).unwrap_or(import) }
}

fn read_notation(text: String) -> Import {
    Import { result: Document::read(&text), text }
}

/// Reads a text without a `type` line as a lab, if it has a sign that only that lab has.
fn guess_lab(text: &str) -> Option<Import> {
    let signs: [(DocumentKind, &[&str]); 4] = [
        (DocumentKind::Functions, &["="]),
        (DocumentKind::Graph, &["--"]),
        (DocumentKind::Dominoes, &["/"]),
        (DocumentKind::Formula, &["∧", "∨", "¬", "&"]),
    ];
    for (kind, signs) in signs {
        if !signs.iter().any(|sign| text.contains(sign)) {
            continue;
        }
        let typed = TypedText::new(kind, text);
        if typed.all(Setting::Type).count() > 1 {
            return None;
        }
        let import = read_notation(with_plain_line_ends(typed.as_str()));
        if import.result.is_ok() {
            return Some(import);
        }
    }
    None
}

/// The file's text, or the source that it carries if it is a picture.
fn text_of(bytes: &[u8]) -> Result<(String, Option<Problem>), Problem> {
    let carried = |source: Option<Vec<u8>>| {
        let fix = "Only pictures that Deltastar exported do, and editing or sending one can strip that out.";
        decode_leniently(
            &source.ok_or_else(|| fault("", "This picture holds no machine.", fix).locate(""))?,
        )
    };
    if let Some(source) = source_in_png(bytes) {
        return carried(source);
    }
    let decoded = decode_leniently(bytes)?;
    source_in_svg(&decoded.0).map_or(Ok(decoded), carried)
}

fn read_foreign<'a>(text: &'a str, remarks: &mut Vec<Fault<'a>>) -> Option<Parsed<'a, Document>> {
    let readers = [jflap::read, dimacs::read, json::read, dot::read, yaml::read, tape_lists::read];
    readers.into_iter().find_map(|read| read(text, remarks))
}

/// Reads notation that an importer wrote. Each line comes with the place in the file that it stands for.
fn read_written<'a>(lines: &[(String, &'a str)]) -> Parsed<'a, Document> {
    let text = String::from_iter(lines.iter().flat_map(|(line, _)| [line, "\n"]));
    Document::read(&text).map(|(document, _)| document).map_err(|mut problems| {
        let Problem { line, message, fix, .. } = problems.swap_remove(0);
        fault(lines.get(line - 1).or(lines.last()).map_or("", |line| line.1), message, fix)
    })
}

/// The empty place in `text` at a line and a column, both from 1.
fn place_at(text: &str, line: usize, column: usize) -> &str {
    let line = text.split('\n').nth(line.saturating_sub(1)).unwrap_or(&text[text.len()..]);
    let offset =
        line.char_indices().nth(column.saturating_sub(1)).map_or(line.len(), |(offset, _)| offset);
    &line[offset..offset]
}
