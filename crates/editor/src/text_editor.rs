//! A document that is typed rather than drawn: an expression, a grammar or a lab.
//!
//! The text is kept as it is typed, errors and all. After each change the editor asks for it to be
//! read, and then has the document's own lesson worked out on its input.

use std::rc::Rc;

use deltastar_core::describe::Notation;
use deltastar_formats::{Keyword, Problem, Role, Setting, TypedText};
use deltastar_lessons::{Offer, OfferTarget, Summary, own_lesson};

use crate::failure::Failure;
use crate::history::{Direction, History, Streak};
use crate::player::{LessonPlayer, Playback};

pub struct TextEditor {
    history: History<Rc<TypedText>>,
    notation: Notation,
    /// While this is set, all that follows is about an earlier text.
    is_reading: bool,
    last_sound: Option<SoundText>,
    errors: Vec<Problem>,
    warnings: Vec<Problem>,
    /// Why the text could not be read at all.
    failure: Option<Failure>,
    lesson: LessonPlayer,
}

/// A text without errors, and how it was read.
pub struct SoundText {
    pub text: Rc<TypedText>,
    pub summary: Summary,
}

/// A text to be read.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadRequest {
    pub text: Rc<TypedText>,
    pub notation: Notation,
}

/// What came of a [`ReadRequest`].
pub enum TextReading {
    Sound { summary: Summary, warnings: Vec<Problem> },
    Broken { errors: Vec<Problem> },
    Failed(Failure),
}

impl TextEditor {
    pub fn new(text: TypedText, notation: Notation) -> Self {
        let mut lesson = LessonPlayer::without_subject(notation);
        // The answer is what one looks for first, and the steps are a click away.
        lesson.seek(Playback::END);
        Self {
            history: History::new(Rc::new(text)),
            notation,
            is_reading: true,
            last_sound: None,
            errors: Vec::new(),
            warnings: Vec::new(),
            failure: None,
            lesson,
        }
    }

    pub fn text(&self) -> &Rc<TypedText> {
        self.history.current()
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    pub(crate) fn set_notation(&mut self, notation: Notation) {
        if self.notation != notation {
            self.notation = notation;
            self.read_again();
        }
    }

    /// Changes the text as one undo step.
    pub fn edit(&mut self, change: impl FnOnce(&mut TypedText)) {
        self.edit_in(None, change);
    }

    /// Like [`Self::edit`], but changes in a row are undone together, until [`Self::end_typing`].
    pub fn type_text(&mut self, change: impl FnOnce(&mut TypedText)) {
        self.edit_in(Some(Streak::Text), change);
    }

    pub(crate) fn set_title(&mut self, title: &str) {
        self.edit_in(Some(Streak::Title), |text| text.set(Setting::Title, title));
    }

    fn edit_in(&mut self, streak: Option<Streak>, change: impl FnOnce(&mut TypedText)) {
        let mut text = TypedText::clone(self.text());
        change(&mut text);
        if text != **self.text() {
            self.history.record(Rc::new(text), streak);
            self.read_again();
        }
    }

    /// Makes further typing a new undo step.
    pub fn end_typing(&mut self) {
        self.history.end_streak();
    }

    pub fn input(&self) -> String {
        self.text().value(Setting::Input)
    }

    /// Sets the word to work on. It is saved with the text, but trying a word is no edit to undo.
    pub(crate) fn set_input(&mut self, word: &str) {
        Rc::make_mut(self.history.current_mut()).set(Setting::Input, word);
        self.read_again();
    }

    pub(crate) fn can_travel(&self, direction: Direction) -> bool {
        self.history.can_travel(direction)
    }

    pub(crate) fn travel(&mut self, direction: Direction) {
        if self.can_travel(direction) {
            let input = self.input();
            self.history.travel(direction);
            self.set_input(&input);
        }
    }

    /// Returns the player of the document's own lesson.
    pub fn lesson(&self) -> &LessonPlayer {
        &self.lesson
    }

    pub(crate) fn lesson_mut(&mut self) -> &mut LessonPlayer {
        &mut self.lesson
    }

    /// Takes an offer of the document's own lesson, which may change the document.
    pub(crate) fn take_offer(&mut self, offer: &Offer) {
        self.lesson.take_offer(offer);
        match offer.target {
            OfferTarget::Setting(_) => return,
            OfferTarget::Input => self.set_input(&offer.value),
            OfferTarget::Body => self.edit(|text| text.set_body(&offer.value)),
        }
        // The edit that a vertex was picked for has been made.
        self.lesson.set(Setting::Picked, "");
    }

    pub fn is_reading(&self) -> bool {
        self.is_reading
    }

    /// Returns the latest version that was read without errors.
    pub fn last_sound(&self) -> Option<&SoundText> {
        self.last_sound.as_ref()
    }

    pub fn errors(&self) -> &[Problem] {
        &self.errors
    }

    /// Returns the lines that were ignored, or read otherwise than they are written.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Tells whether the text or its lesson is still being worked on.
    pub fn is_busy(&self) -> bool {
        let has_lesson = self.errors.is_empty() && self.failure.is_none();
        self.is_reading || (has_lesson && !self.lesson.is_settled())
    }

    fn read_again(&mut self) {
        self.is_reading = true;
        // Until the text is read, the lesson is of an earlier one and must give no verdict.
        self.lesson.mark_outdated();
    }

    /// Returns the reading that it waits for.
    pub fn request(&self) -> Option<ReadRequest> {
        self.is_reading.then(|| ReadRequest { text: self.text().clone(), notation: self.notation })
    }

    /// Takes the answer to [`Self::request`].
    pub fn hear_reading(&mut self, reading: TextReading) {
        self.is_reading = false;
        self.failure = None;
        match reading {
            TextReading::Sound { summary, warnings } => {
                self.errors.clear();
                self.warnings = warnings;
                self.load_lesson(&summary);
                self.last_sound = Some(SoundText { text: self.text().clone(), summary });
            }
            TextReading::Broken { errors } => {
                self.errors = errors;
                self.warnings.clear();
            }
            TextReading::Failed(failure) => self.failure = Some(failure),
        }
    }

    /// Gives the lesson the text as its subject. The lesson's settings stay.
    fn load_lesson(&mut self, summary: &Summary) {
        let mut file = self.lesson.text().clone();
        file.set(Setting::Method, own_lesson(self.text().kind()).key());
        file.set_document(Role::First, Some(&self.text().saved()));
        self.lesson.load(file, summary.profile, self.notation);
    }
}
