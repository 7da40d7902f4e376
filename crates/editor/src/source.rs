//! The Text view. What is typed stays as typed, and the diagram shows the last version that parsed.

use std::rc::Rc;

use deltastar_formats::{Problem, print, read, with_input};

use crate::editor::{Editor, Version};
use crate::history::Streak;

/// A machine's text as it was typed, with what the reader said about it.
#[derive(Debug, PartialEq)]
pub struct Draft {
    pub text: String,
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

impl Draft {
    /// Returns the draft with `word` as its input. The draft must have no errors.
    pub(crate) fn with_input(&self, word: &str) -> Self {
        let text = with_input(&self.text, word);
        // The warnings may have moved, so the text is read again if there are any.
        let warnings = if self.warnings.is_empty() {
            Vec::new()
        } else {
            read(&text).map(|reading| reading.warnings).unwrap_or_default()
        };
        Self { text, errors: Vec::new(), warnings }
    }
}

impl Editor {
    /// Returns what the Text view shows.
    pub fn source(&self) -> Rc<Draft> {
        if let Some(draft) = &self.history.current().draft {
            return draft.clone();
        }
        Rc::new(Draft { text: print(self.document()), errors: Vec::new(), warnings: Vec::new() })
    }

    /// Returns the typed text if it does not parse, and so is not part of the document.
    pub fn broken_source(&self) -> Option<&Rc<Draft>> {
        self.history.current().draft.as_ref().filter(|draft| !draft.errors.is_empty())
    }

    pub fn type_source(&mut self, text: String) {
        self.abandon();
        let (errors, warnings) = match read(&text) {
            Ok(reading) => {
                if reading.document.machine.states.len() != self.document().machine.states.len() {
                    self.viewport.fits = true;
                }
                self.preview(reading.document);
                (Vec::new(), reading.warnings)
            }
            Err(errors) => (errors, Vec::new()),
        };
        // Each new line starts a new undo step.
        let streak = Streak::Source { lines: text.lines().count() };
        let draft = Some(Rc::new(Draft { text, errors, warnings }));
        self.record(Version { document: self.shown().clone(), draft }, Some(streak));
    }

    /// Goes back to the text of the diagram. Undo brings the typing back.
    pub fn discard_source(&mut self) {
        self.abandon();
        self.record(Version { document: self.document().clone(), draft: None }, None);
    }

    /// Notes that the user has left a field, so that further typing is a new undo step.
    pub fn end_typing(&mut self) {
        self.history.end_streak();
    }
}
