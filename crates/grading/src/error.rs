//! The reasons that an answer cannot be judged.

use deltastar_core::LimitExceeded;
use deltastar_core::language::LanguageError;
use deltastar_formats::{Keyword, Problem, Role, WrongKind};

pub type Result<T, E = GradingError> = std::result::Result<T, E>;

/// Why there is no judgement. It displays as sentences for the user.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum GradingError {
    /// A setting of the exercise, or the file of an answer, has an error.
    #[error(transparent)]
    Unreadable(#[from] Problem),
    #[error("The {} has an error. {problem}", role.key())]
    UnreadableDocument { role: Role, problem: Problem },
    #[error("The exercise has neither a solution nor test words with verdicts.")]
    NothingToJudgeBy,
    #[error("The file holds no answer.")]
    NoAnswer,
    #[error(transparent)]
    WrongKind(#[from] WrongKind),
    #[error(transparent)]
    Language(#[from] LanguageError),
}

impl From<LimitExceeded> for GradingError {
    fn from(exceeded: LimitExceeded) -> Self {
        Self::Language(exceeded.into())
    }
}
