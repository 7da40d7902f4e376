//! The workbench for documents that are typed rather than drawn: expressions, grammars and the labs.

use deltastar_core::describe::Notation;
use deltastar_formats::{Keyword, Problem};
use deltastar_formats::{Role, Setting, TypedText};
use deltastar_lessons::{Offer, own_lesson};
use deltastar_lessons::{OfferTarget, Summary};

use super::lesson_player::LessonPlayer;
use crate::platform::store::{Store, WeakStore};
use crate::platform::worker_client::{Job, JobError, JobResult, WorkerClient};
use crate::screens::machine::run::Cue;
use crate::workers::typed_text::{ReadText, TextReading};

pub struct TextEditor {
    own: WeakStore<Self>,
    /// `None` while a machine is open.
    pub script: Option<TypedText>,
    past: Vec<TypedText>,
    future: Vec<TypedText>,
    /// The field being typed in, whose changes are undone together.
    streak: Option<&'static str>,
    notation: Notation,
    /// The last version without errors, and how it was read.
    pub sound: Option<(TypedText, Summary)>,
    pub problems: Vec<Problem>,
    /// The doubts of the reader about a text that has no errors.
    pub warnings: Vec<Problem>,
    /// Why the text could not be read at all.
    pub failure: Option<String>,
    /// While this is set, the problems are those of an earlier text.
    reading: Option<Job>,
    /// The document's own lesson, on its input.
    pub lesson_player: Store<LessonPlayer>,
}

impl TextEditor {
    pub fn new(notation: Notation) -> Store<Self> {
        Store::cyclic(|own| Self::empty(own, notation))
    }

    fn empty(own: WeakStore<Self>, notation: Notation) -> Self {
        let (past, future, problems, lesson_player) =
            (Vec::new(), Vec::new(), Vec::new(), LessonPlayer::new(notation));
        let text_editor = own.clone();
        let edit = move |Offer { target, value, .. }| {
            text_editor.update(|text_editor| {
                if target == OfferTarget::Body {
                    text_editor.edit(None, |script| script.set_body(&value))
                } else {
                    text_editor.set_input(&value)
                }
            })
        };
        lesson_player.update(|lesson_player| lesson_player.edit_subject = Some(edit.into()));
        Self {
            own,
            script: None,
            past,
            future,
            streak: None,
            notation,
            sound: None,
            problems,
            warnings: Vec::new(),
            failure: None,
            reading: None,
            lesson_player,
        }
    }

    pub fn open(&mut self, script: Option<TypedText>) {
        *self = Self { script, ..Self::empty(self.own.clone(), self.notation) };
        // The answer is what one looks for first; the steps are a click away.
        self.lesson_player.update(|lesson_player| lesson_player.cue(Cue::Seek(u64::MAX)));
        self.read();
    }

    /// Returns whether it is new.
    pub fn set_notation(&mut self, notation: Notation) -> bool {
        let is_new = std::mem::replace(&mut self.notation, notation) != notation;
        if is_new {
            self.read();
        }
        is_new
    }

    pub fn is_reading(&self) -> bool {
        self.reading.is_some()
    }

    /// One undo step, or part of one if `field` was the last to change too.
    pub fn edit(&mut self, field: Option<&'static str>, change: impl FnOnce(&mut TypedText)) {
        let Some(script) = &mut self.script else { return };
        let before = script.clone();
        change(script);
        if *script != before {
            if field.is_none() || field != self.streak {
                self.past.push(before);
            }
            (self.streak, self.future) = (field, Vec::new());
            self.read();
        }
    }

    pub fn end_typing(&mut self) {
        self.streak = None;
    }

    pub fn input(&self) -> String {
        self.script.as_ref().map(|script| script.value(Setting::Input)).unwrap_or_default()
    }

    /// Trying a word is not an edit to undo.
    pub fn set_input(&mut self, word: &str) {
        self.script.iter_mut().for_each(|script| script.set(Setting::Input, word));
        self.read();
    }

    pub fn can_travel(&self, is_forward: bool) -> bool {
        !if is_forward { &self.future } else { &self.past }.is_empty()
    }

    pub fn travel(&mut self, is_forward: bool) {
        let (from, to) = if is_forward {
            (&mut self.future, &mut self.past)
        } else {
            (&mut self.past, &mut self.future)
        };
        if let Some(version) = from.pop() {
            let input =
                self.script.as_ref().map(|script| script.value(Setting::Input)).unwrap_or_default();
            to.extend(self.script.replace(version));
            self.streak = None;
            self.set_input(&input);
        }
    }

    fn read(&mut self) {
        let Some(script) = self.script.clone() else { return };
        let request = ReadText { source: script.as_str().to_owned(), notation: self.notation };
        let store = self.own.clone();
        self.reading = Some(WorkerClient::start(request, move |result| {
            store.update(|text_editor| text_editor.take_reading(&script, result));
        }));
        // Until then the lesson is of an earlier text, and must give no verdict.
        self.lesson_player.update(LessonPlayer::await_news);
    }

    fn take_reading(&mut self, script: &TypedText, result: JobResult<ReadText>) {
        (self.reading, self.failure) = (None, None);
        self.warnings.clear();
        match result {
            Ok(TextReading { summary, warnings }) => {
                self.warnings = warnings;
                self.lesson_player.update(|lesson_player| {
                    lesson_player.class = Some(summary.profile);
                    let mut lesson = lesson_player.script.clone();
                    lesson.set(Setting::Method, own_lesson(script.kind()).key());
                    lesson.set_document(Role::First, Some(&script.saved()));
                    lesson_player.load(lesson, self.notation);
                });
                (self.sound, self.problems) = (Some((script.clone(), summary)), Vec::new());
            }
            Err(JobError::Failed(problems)) => self.problems = problems,
            Err(JobError::Worker(error)) => self.failure = Some(error.to_string()),
        }
    }
}
