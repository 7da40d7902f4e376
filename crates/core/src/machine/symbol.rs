use std::fmt;

use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

/// One letter of an alphabet. Usually one character, but `if` and `Z0` can be symbols too.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Symbol(SmolStr);

/// A sequence of symbols. On a stack, the first is on top.
pub type Word = Vec<Symbol>;

impl Symbol {
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The symbol's character, if it is exactly one.
    #[doc(hidden)]
    pub fn as_char(&self) -> Option<char> {
        let mut chars = self.0.chars();
        chars.next().filter(|_| chars.next().is_none())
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
        Self::from(&*character.encode_utf8(&mut [0; 4]))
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
