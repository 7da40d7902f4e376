//! Reads a line from left to right, past any spaces.

use crate::problem::{Fault, Parsed, cited, fault};

/// The levels that a line may nest. Readers and evaluators recurse once for each, so this keeps
/// them within the stack.
const MAX_DEPTH: usize = 100;

pub(super) struct Cursor<'a> {
    /// The text that is not read yet, which never starts with a space.
    pub rest: &'a str,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim(), depth: 0 }
    }

    /// Takes the next `length` bytes, and skips the spaces after them.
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

    /// Returns what was taken since `earlier` was the rest, with the spaces after it.
    pub fn taken_since(&self, earlier: &'a str) -> &'a str {
        &earlier[..earlier.len() - self.rest.len()]
    }

    /// Takes the first of the signs that comes next, and tells whether any did.
    pub fn eat(&mut self, signs: &[&str]) -> bool {
        for sign in signs {
            if self.is_at(sign) {
                self.take(sign.len());
                return true;
            }
        }
        false
    }

    /// Tells whether `sign` comes next. A sign that is a word must end there.
    fn is_at(&self, sign: &str) -> bool {
        let Some(after) = self.rest.strip_prefix(sign) else { return false };
        let is_word = sign.chars().all(|c| c.is_ascii_alphabetic());
        !is_word || !after.starts_with(|c: char| c.is_ascii_alphanumeric())
    }

    /// Takes `sign`, which must come next.
    pub fn expect(&mut self, sign: &str, fix: &str) -> Parsed<'a, ()> {
        if self.eat(&[sign]) { Ok(()) } else { Err(self.lacks(&format!("“{sign}”"), fix)) }
    }

    /// Returns the error that `what` should come next.
    pub fn lacks(&self, what: &str, fix: &str) -> Fault<'a> {
        let next = &self.rest[..self.peek().map_or(0, char::len_utf8)];
        let message = if next.is_empty() {
            format!("There should be {what} at the end.")
        } else {
            format!("There should be {what} before {}.", cited(next))
        };
        fault(next, message, fix)
    }

    /// Checks that nothing is left.
    pub fn end(&self, fix: &str) -> Parsed<'a, ()> {
        if self.rest.is_empty() {
            return Ok(());
        }
        Err(fault(self.rest, format!("{} has no meaning here.", cited(self.rest)), fix))
    }

    /// Goes a level deeper for the rest of the line, as a long row of operators does.
    pub fn deepen(&mut self) -> Parsed<'a, ()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let message = "This nests more than 100 deep.";
            return Err(fault(&self.rest[..0], message, "Make it simpler."));
        }
        Ok(())
    }

    /// Reads something a level deeper, and comes back up after it.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<'a, T>) -> Parsed<'a, T> {
        self.deepen()?;
        let value = read(self)?;
        self.depth -= 1;
        Ok(value)
    }
}
