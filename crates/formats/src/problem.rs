//! Errors and warnings, with their place in the source.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A file reports at most this many problems, since later ones mostly follow from the first.
pub(crate) const MAX_PROBLEMS: usize = 50;

/// A message cites at most this many characters of the user's text, so that it fits on a line.
const MAX_CITED_CHARACTERS: usize = 40;

/// An error or a warning, with its place and a way to mend it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    /// The line, counted from 1.
    pub line: usize,
    /// The column, counted in characters from 1.
    pub column: usize,
    /// The bytes of the source that it is about.
    pub span: Range<usize>,
    pub message: String,
    pub fix: String,
}

/// A problem that is not located yet.
#[derive(Clone, Debug)]
pub(crate) struct Fault<'a> {
    /// A slice of the text being read, whose address gives the place.
    pub at: &'a str,
    pub message: String,
    pub fix: String,
}

pub(crate) type Parsed<'a, T> = Result<T, Fault<'a>>;

pub(crate) fn fault<'a>(
    at: &'a str,
    message: impl Into<String>,
    fix: impl Into<String>,
) -> Fault<'a> {
    Fault { at, message: message.into(), fix: fix.into() }
}

/// Returns the error for a setting whose value is none of `choices`.
pub(crate) fn not_a_choice<'a>(value: &'a str, choices: &[&str]) -> Fault<'a> {
    let message = format!("{} is not a choice here.", cited(value));
    fault(value, message, format!("Write “{}”.", choices.join("” or “")))
}

/// Returns the empty place at the end of `text`, where a fault about something missing points.
pub(crate) fn end_of(text: &str) -> &str {
    &text[text.len()..]
}

/// Returns a user's text for a message: quoted, and cut if it is long.
pub fn cited(text: &str) -> String {
    match text.char_indices().nth(MAX_CITED_CHARACTERS) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}

impl Fault<'_> {
    /// Finds its line and column. One that points outside `source` is put at the start.
    pub fn locate(self, source: &str) -> Problem {
        let span = span_within(source, self.at).unwrap_or(0..0);
        let before = &source[..span.start];
        let line_breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
        Problem { line: 1 + line_breaks, column, span, message: self.message, fix: self.fix }
    }
}

/// Returns the bytes of `source` that `slice` covers, if it is a slice of it.
fn span_within(source: &str, slice: &str) -> Option<Range<usize>> {
    let start = slice.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
    let rest = source.get(start..)?;
    (slice.len() <= rest.len()).then(|| start..start + slice.len())
}

impl Problem {
    /// Makes a problem about `at`, which is a slice of `source`.
    pub fn at(source: &str, at: &str, message: impl Into<String>, fix: impl Into<String>) -> Self {
        fault(at, message, fix).locate(source)
    }

    /// Returns the cause and the fix, without the place.
    pub fn advice(&self) -> String {
        format!("{} {}", self.message, self.fix)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Line {}: {}", self.line, self.advice())
    }
}

impl std::error::Error for Problem {}
