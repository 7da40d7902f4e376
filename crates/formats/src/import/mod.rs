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
mod tape_lists;
mod yaml;

pub(crate) use jflap::BLANK as JFLAP_BLANK;

use crate::dstar::locate_all;
use crate::picture::{source_in_png, source_in_svg};
use crate::problem::{Fault, Parsed, fault};
use crate::{Content, LanguageDocument, Problem, Script};

const DEEPEST: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Opened {
    Content(Content),
    Language(LanguageDocument),
    /// Whoever knows its kind reads the rest.
    Script(Script),
}

impl Opened {
    /// Its `type`, as in files.
    pub fn key(&self) -> &'static str {
        match self {
            Self::Content(content) => content.key(),
            Self::Language(document) => document.key(),
            Self::Script(script) => script.kind,
        }
    }

    /// As `.dstar` text.
    pub fn print(&self) -> String {
        match self {
            Self::Content(content) => content.print(),
            Self::Language(document) => document.print().to_owned(),
            Self::Script(script) => script.text().to_owned(),
        }
    }
}

pub struct Import {
    /// The decoded text, which the places of problems refer to.
    pub text: String,
    /// With its warnings, or else the errors.
    pub result: Result<(Opened, Vec<Problem>), Vec<Problem>>,
}

pub use encoding::decode_leniently;

pub fn import(bytes: &[u8]) -> Import {
    let (text, guess) = match text_of(bytes) {
        Ok(decoded) => decoded,
        Err(problem) => return Import { text: String::new(), result: Err(vec![problem]) },
    };
    let exact = pasting::unwrapped(&text);
    if let Some(script) = own_script(&exact) {
        let result =
            read_notation(script.text()).map(|(opened, _)| (opened, Vec::from_iter(guess)));
        return Import { text: script.text().to_owned(), result };
    }
    let (text, mut remarks) = (pasting::with_plain_spaces(&exact), Vec::new());
    let Some(foreign) = read_foreign(&text, &mut remarks) else {
        let text = notes::as_notation(&exact);
        let result = read_notation(&text)
            .map(|(opened, warnings)| (opened, guess.into_iter().chain(warnings).collect()));
        let lab = result.is_err().then(|| crate::Lab::guess(&exact)).flatten();
        return lab.map_or(Import { text, result }, |script| Import {
            text: script.text().to_owned(),
            result: Ok((Opened::Script(script), Vec::new())),
        });
    };
    let result = foreign
        .map(|opened| (opened, guess.into_iter().chain(locate_all(remarks, &text)).collect()));
    Import { result: result.map_err(|fault| vec![fault.locate(&text)]), text }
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

fn read_foreign<'a>(text: &'a str, remarks: &mut Vec<Fault<'a>>) -> Option<Parsed<'a, Opened>> {
    let readers = [jflap::read, dimacs::read, json::read, dot::read, yaml::read, tape_lists::read];
    readers.into_iter().find_map(|read| read(text, remarks))
}

/// A script that is neither a grammar nor an expression.
fn own_script(text: &str) -> Option<Script> {
    Script::read(text).filter(|script| !matches!(script.kind, "regex" | "grammar"))
}

pub fn read_notation(text: &str) -> Result<(Opened, Vec<Problem>), Vec<Problem>> {
    if let Some(script) = own_script(text) {
        return script
            .check_format()
            .map(|()| (Opened::Script(script), Vec::new()))
            .map_err(|problem| vec![problem]);
    }
    match LanguageDocument::read(text) {
        Some(result) => result
            .map(|document| (Opened::Language(document), Vec::new()))
            .map_err(|faults| locate_all(faults, text)),
        None => Content::read(text).map(|(content, warnings)| (Opened::Content(content), warnings)),
    }
}

/// Reads notation that an importer wrote. Each line comes with the place in the file that it stands for.
fn read_written<'a>(lines: &[(String, &'a str)]) -> Parsed<'a, Opened> {
    let text = String::from_iter(lines.iter().flat_map(|(line, _)| [line, "\n"]));
    read_notation(&text).map(|(opened, _)| opened).map_err(|mut problems| {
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
