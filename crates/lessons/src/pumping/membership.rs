//! The verdict of a language in set-builder form on a word.

use deltastar_core::language::MeteredRecognizer;
use deltastar_core::{Verdict, prose};

use super::pieces::compact;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Input;
use crate::task::Task;

pub fn teach(input: Input, task: &Task, builder: &mut LessonBuilder) -> Result {
    let mut recognizer = MeteredRecognizer::new(input.language()?)?;
    let word = task.word(&recognizer.alphabet);
    let verdict = recognizer.verdict(&word);
    input.show_text("The", &task.formatter, builder);
    let reason = match verdict {
        Verdict::Accept => "has that form",
        Verdict::Undecided => "can be cut in too many ways to try",
        Verdict::Reject | Verdict::Loop => "cannot be cut so that it has that form",
    };
    let grounds = prose!("{} {}.", compact(&task.formatter, &word), reason);
    builder.answer(verdict.title(), verdict, grounds);
    builder.conclude("A word is in the language if it can be cut to fit the pattern.");
    Ok(())
}
