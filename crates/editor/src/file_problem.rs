//! Problems in a file whose text is not on screen.

use deltastar_formats::{Problem, TypedText};

/// A longer line is quoted only in part.
const MAX_QUOTED_CHARS: usize = 60;

/// What the reader says about one line of a file, such as an exercise or a lesson.
///
/// The line is quoted and not numbered: the page adds and removes lines as it keeps such a file, so
/// its numbers need not be those of the author's copy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileProblem {
    pub line: String,
    /// The cause and the fix.
    pub advice: String,
}

impl FileProblem {
    pub fn new(text: &TypedText, problem: &Problem) -> Self {
        let whole = text.as_str().lines().nth(problem.line.saturating_sub(1));
        let mut line = whole.unwrap_or_default().trim().to_owned();
        if let Some((cut, _)) = line.char_indices().nth(MAX_QUOTED_CHARS) {
            line.replace_range(cut.., "…");
        }
        Self { line, advice: problem.advice() }
    }
}
