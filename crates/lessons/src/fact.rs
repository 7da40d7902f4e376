//! One thing that the page says about a document as it is typed.

use deltastar_core::describe::Prose;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    pub name: String,
    pub value: Prose,
}

impl Fact {
    pub(crate) fn new(name: &str, value: impl Into<Prose>) -> Self {
        Self { name: name.to_owned(), value: value.into() }
    }
}
