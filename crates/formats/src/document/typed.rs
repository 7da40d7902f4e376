//! A typed document that has been read.

use std::fmt;
use std::rc::Rc;

use crate::heading::Heading;
use crate::typed::TypedText;

/// A text, with what it was read as. Cloning it is cheap.
pub struct Typed<T>(Rc<Parts<T>>);

struct Parts<T> {
    text: TypedText,
    heading: Heading,
    body: T,
}

impl<T> Typed<T> {
    pub(super) fn new(text: TypedText, heading: Heading, body: T) -> Self {
        Self(Rc::new(Parts { text, heading, body }))
    }

    /// Returns the text as it was typed, with its format and its kind stated.
    pub fn text(&self) -> &TypedText {
        &self.0.text
    }

    pub fn heading(&self) -> &Heading {
        &self.0.heading
    }

    pub fn body(&self) -> &T {
        &self.0.body
    }
}

// The text settles all the rest, so these three need nothing of `T`.

impl<T> Clone for Typed<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Typed<T> {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl<T> fmt::Debug for Typed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}
