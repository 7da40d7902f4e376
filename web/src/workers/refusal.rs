//! Why a worker cannot do what is asked with a document.

use std::fmt::Display;

use deltastar_formats::{Document, Problem};
use serde::{Deserialize, Serialize};

/// The failure of most requests. It displays as sentences for the user.
///
/// The worker puts the engines' errors into words, so that the page need not link their wording.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Refusal {
    /// The document's text has errors, of which this is the first.
    #[error(transparent)]
    Unreadable(Problem),
    /// The lesson cannot be worked out on this document, or not within its size limit.
    #[error("{0}")]
    Lesson(String),
    /// The exercise cannot be used, or this answer cannot be judged by it.
    #[error("{0}")]
    Exercise(String),
    /// The document cannot be tested, or written in the format that was asked for.
    #[error("{0}")]
    Unsuitable(String),
    #[error("There is no run yet. Give the machine a start state and a word.")]
    NoRun,
}

impl Refusal {
    pub(super) fn lesson(error: impl Display) -> Self {
        Self::Lesson(error.to_string())
    }

    pub(super) fn exercise(error: impl Display) -> Self {
        Self::Exercise(error.to_string())
    }

    /// Takes the errors of a reader, which never fails without one.
    pub(super) fn unreadable(mut errors: Vec<Problem>) -> Self {
        Self::Unreadable(errors.swap_remove(0))
    }
}

/// Reads a request's document, with its warnings.
pub(super) fn read_or_refuse(source: &str) -> Result<(Document, Vec<Problem>), Refusal> {
    Document::read(source).map_err(Refusal::unreadable)
}
