//! Errors and warnings, with their place in the source.

use std::fmt;
use std::ops::Range;

/// A file reports at most this many problems, since later ones mostly follow from the first.
pub(crate) const MAX_PROBLEMS: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Problem {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// In bytes.
    pub span: Range<usize>,
    pub message: String,
    pub fix: String,
}

/// A problem that is not located yet. `at` is a slice of the text being read.
#[derive(Clone, Debug)]
pub(crate) struct Fault<'a> {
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

/// A user's text for a message: quoted, and cut if it is long.
pub fn cited(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("“{}…”", &text[..cut]),
        None => format!("“{text}”"),
    }
}

impl Fault<'_> {
    pub fn locate(self, source: &str) -> Problem {
        let offset = self.at.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
        let inside =
            |&start: &usize| source.get(start..).is_some_and(|rest| rest.len() >= self.at.len());
        let span = Some(offset).filter(inside).map_or(0..0, |start| start..start + self.at.len());
        let before = &source[..span.start];
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
        Problem { line, column, span, message: self.message, fix: self.fix }
    }
}

impl Problem {
    /// `at` is a slice of `source`.
    pub fn at(source: &str, at: &str, message: impl Into<String>, fix: impl Into<String>) -> Self {
        fault(at, message, fix).locate(source)
    }

    /// The cause and the fix, without the place.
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
