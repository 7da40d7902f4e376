//! The letters of alphabets, and words made of them.

use std::fmt;

use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

/// One letter of an alphabet. It is usually one character, but `if` and `Z0` can be symbols too.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Symbol(SmolStr);

/// A sequence of symbols. On a stack, the first is on top.
pub type Word = Vec<Symbol>;

impl Symbol {
    /// Returns the symbol's text.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Returns the symbol's character, if it has exactly one.
    #[doc(hidden)]
    pub fn as_char(&self) -> Option<char> {
        let mut chars = self.0.chars();
        let first = chars.next()?;
        if chars.next().is_none() { Some(first) } else { None }
    }
}

impl From<&str> for Symbol {
    #[inline]
    fn from(text: &str) -> Self {
        Self(SmolStr::new(text))
    }
}

impl From<char> for Symbol {
    fn from(character: char) -> Self {
        let mut buffer = [0; 4];
        let text: &str = character.encode_utf8(&mut buffer);
        Self::from(text)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
