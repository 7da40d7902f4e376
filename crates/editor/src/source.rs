//! The Text view: what is typed stays as typed, and the last version that parsed stays in the diagram.

use std::rc::Rc;

use deltastar_formats::{Problem, print, read, with_input};

use crate::Editor;
use crate::history::Version;

#[derive(Debug, PartialEq)]
pub struct Draft {
    pub text: String,
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
}

impl Draft {
    pub(crate) fn with_input(&self, word: &str) -> Self {
        let text = with_input(&self.text, word);
        let warnings = if self.warnings.is_empty() {
            Vec::new()
        } else {
            read(&text).map(|reading| reading.warnings).unwrap_or_default()
        };
        Self { text, errors: Vec::new(), warnings }
    }
}

impl Editor {
    /// What the Text view shows.
    pub fn source(&self) -> Rc<Draft> {
        let printed = || {
            Rc::new(Draft {
                text: print(self.document()),
                errors: Vec::new(),
                warnings: Vec::new(),
            })
        };
        self.history.current.draft.clone().unwrap_or_else(printed)
    }

    /// Typed text that does not parse, and so is not part of the document.
    pub fn broken_source(&self) -> Option<&Rc<Draft>> {
        self.history.current.draft.as_ref().filter(|draft| !draft.errors.is_empty())
    }

    pub fn type_source(&mut self, text: String) {
        self.abandon();
        let (errors, warnings) = match read(&text) {
            Ok(reading) => {
                self.viewport.fits |=
                    reading.document.machine.states.len() != self.document().machine.states.len();
                self.preview(reading.document);
                (Vec::new(), reading.warnings)
            }
            Err(errors) => (errors, Vec::new()),
        };
        // Each new line starts a new undo step.
        let streak = ("source", text.lines().count());
        let draft = Some(Rc::new(Draft { text, errors, warnings }));
        self.record(Version { document: self.shown().clone(), draft }, Some(streak));
    }

    /// Goes back to the text of the diagram. Undo brings the typing back.
    pub fn discard_source(&mut self) {
        self.abandon();
        self.record(Version { document: self.document().clone(), draft: None }, None);
    }

    /// The user has left a field, so further typing is a new undo step.
    pub fn end_typing(&mut self) {
        self.history.end_streak();
    }
}
