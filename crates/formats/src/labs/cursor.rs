//! Reads a line from left to right, past any spaces.

use crate::problem::{Fault, Parsed, cited, fault};

/// The readers recurse, once for each level.
const DEEPEST: usize = 100;

pub(super) struct Cursor<'a> {
    pub rest: &'a str,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim(), depth: 0 }
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Takes the first of the signs that comes next. A sign that is a word must end there.
    pub fn eat(&mut self, signs: &[&str]) -> bool {
        let is_word = |sign: &str| sign.chars().all(|c| c.is_ascii_alphabetic());
        let fits = |sign: &&&str| {
            self.rest.strip_prefix(**sign).is_some_and(|after| {
                !is_word(sign) || !after.starts_with(|c: char| c.is_ascii_alphanumeric())
            })
        };
        signs.iter().find(fits).map(|sign| self.take(sign.len())).is_some()
    }

    pub fn expect(&mut self, sign: &str, fix: &str) -> Parsed<'a, ()> {
        if self.eat(&[sign]) { Ok(()) } else { Err(self.lacks(&format!("“{sign}”"), fix)) }
    }

    pub fn lacks(&self, what: &str, fix: &str) -> Fault<'a> {
        let next = &self.rest[..self.peek().map_or(0, char::len_utf8)];
        let place = if next.is_empty() {
            "at the end".to_owned()
        } else {
            format!("before {}", cited(next))
        };
        fault(next, format!("There should be {what} {place}."), fix)
    }

    pub fn end(&self, fix: &str) -> Parsed<'a, ()> {
        if self.rest.is_empty() {
            Ok(())
        } else {
            Err(fault(self.rest, format!("{} has no meaning here.", cited(self.rest)), fix))
        }
    }

    /// Goes a level deeper for the rest of the line, as a long row of operators does.
    pub fn deepen(&mut self) -> Parsed<'a, ()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            Err(fault(&self.rest[..0], "This nests more than 100 deep.", "Make it simpler."))
        } else {
            Ok(())
        }
    }

    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<'a, T>) -> Parsed<'a, T> {
        self.deepen()?;
        read(self).inspect(|_| self.depth -= 1)
    }
}
