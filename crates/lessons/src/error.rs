//! The reasons that a lesson cannot be worked out.

use deltastar_core::LimitExceeded;
use deltastar_core::language::LanguageError;
use deltastar_formats::{BadValue, Keyword, Problem, Role, WrongKind};

pub type Result<T = (), E = LessonError> = std::result::Result<T, E>;

/// Why there is no lesson. It displays as sentences for the user.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum LessonError {
    /// The lesson's own file, or a text that the lesson reads, has an error.
    #[error(transparent)]
    Unreadable(#[from] Problem),
    #[error("The {} document has an error. {problem}", role.key())]
    UnreadableDocument { role: Role, problem: Problem },
    #[error("The lesson has nothing to work on. Add a line “document: first” and then a document.")]
    NoDocument,
    #[error("This needs a second document.")]
    NoSecondDocument,
    #[error("{} {}", .0.message, .0.fix)]
    BadSetting(BadValue),
    #[error(transparent)]
    WrongKind(#[from] WrongKind),
    #[error("The machine has no start state. Choose one first.")]
    NoStartState,
    #[error(transparent)]
    Language(LanguageError),
    #[error(transparent)]
    LimitExceeded(#[from] LimitExceeded),
    /// What the user typed for the lesson, such as a word, a call or an order, cannot be used.
    #[error("{0}")]
    BadInput(String),
    /// The document is of the right kind, but gives this lesson nothing to do.
    #[error("{0}")]
    NotApplicable(&'static str),
    /// The result is too large to show, whatever the size limit.
    #[error("{0}")]
    TooLarge(&'static str),
    #[error("This step asks nothing.")]
    NoQuestion,
}

impl From<LanguageError> for LessonError {
    fn from(error: LanguageError) -> Self {
        match error {
            LanguageError::LimitExceeded(exceeded) => Self::LimitExceeded(exceeded),
            _ => Self::Language(error),
        }
    }
}

impl LessonError {
    /// Tells whether a higher size limit could help.
    pub fn needs_higher_limit(&self) -> bool {
        matches!(self, Self::LimitExceeded(exceeded) if !exceeded.is_fixed)
    }
}
