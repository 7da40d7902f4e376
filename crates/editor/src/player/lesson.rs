//! A lesson being watched: its file, the steps that were worked out of it, and where the user is.

use std::rc::Rc;

use deltastar_core::describe::{Notation, Prose};
use deltastar_formats::{DocumentKind, Keyword, LessonId, Link, Problem, Setting, TypedText};
use deltastar_lessons::{Ending, Entry, Lesson, Offer, OfferTarget, Profile, Question, Step};

use super::playback::{Cue, Playback, Reveal};
use crate::documents::{input_of, lesson_subject};
use crate::failure::Failure;
use crate::file_problem::FileProblem;

/// A sentence takes this many times longer to read than a move takes to watch.
const READING_SLOWDOWN: u32 = 3;

/// Cloning it is cheap.
#[derive(Clone)]
pub struct LessonPlayer {
    /// Tells its clones from other players, whatever has become of their texts.
    identity: Rc<()>,
    text: Rc<TypedText>,
    notation: Notation,
    /// What the subject is, as far as that is known.
    profile: Option<Profile>,
    /// The last one stays on show while the next is worked out.
    lesson: Option<Rc<Lesson>>,
    status: LessonStatus,
    problems: Vec<FileProblem>,
    playback: Playback,
    /// Whether the user answers each step's question before the step shows.
    is_practice: bool,
    /// The user's answer, while it is being checked.
    answer: Option<String>,
    feedback: Option<Feedback>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LessonStatus {
    Working(Option<Tally>),
    /// Its subject has changed, and the new one has not been read yet.
    Outdated,
    Done,
    Cancelled,
    Failed(Failure),
}

/// How much a construction has made so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tally {
    pub count: usize,
    /// What is counted, in the plural.
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Feedback {
    Right,
    Wrong(Prose),
}

/// A lesson's file, to be worked out.
#[derive(Clone, Debug, PartialEq)]
pub struct LessonRequest {
    pub text: Rc<TypedText>,
    pub notation: Notation,
}

/// An answer to the question of a lesson's step, to be checked.
#[derive(Clone, Debug, PartialEq)]
pub struct AnswerRequest {
    pub lesson: LessonRequest,
    pub step: usize,
    pub answer: String,
}

/// The lesson's file.
impl LessonPlayer {
    pub(crate) fn new(text: TypedText, profile: Option<Profile>, notation: Notation) -> Self {
        Self {
            identity: Rc::new(()),
            text: Rc::new(text),
            notation,
            profile,
            lesson: None,
            status: LessonStatus::Working(None),
            problems: Vec::new(),
            playback: Playback::default(),
            is_practice: false,
            answer: None,
            feedback: None,
        }
    }

    /// Makes the player for a lesson that was saved, with its subject inside it.
    pub fn of_file(mut text: TypedText, notation: Notation) -> Self {
        let subject = lesson_subject(&text);
        let profile = subject.as_ref().map(|subject| subject.kind().into());
        // Its field should show the word that it takes from its subject.
        if text.get(Setting::Word).is_none()
            && entry_of(&text, profile).is_some_and(|entry| entry.has_field(Setting::Word))
            && let Some(word) = subject.as_ref().and_then(input_of)
        {
            text.set(Setting::Word, &word);
        }
        Self::new(text, profile, notation)
    }

    /// Makes a player that waits for [`Self::load`].
    pub(crate) fn without_subject(notation: Notation) -> Self {
        let mut player = Self::new(TypedText::new(DocumentKind::Lesson, ""), None, notation);
        player.mark_outdated();
        player
    }

    /// Tells whether one of the two is a clone of the other, at any time.
    pub fn is_same_as(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.identity, &other.identity)
    }

    pub fn text(&self) -> &TypedText {
        &self.text
    }

    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// Returns what the catalogue says of the lesson.
    pub fn entry(&self) -> Option<&'static Entry> {
        entry_of(&self.text, self.profile)
    }

    /// Returns the reader's warnings about the file.
    pub fn problems(&self) -> impl Iterator<Item = &FileProblem> {
        // The one that stops the lesson is shown as its failure already.
        self.problems.iter().filter(|problem| match &self.status {
            LessonStatus::Failed(failure) => !failure.message.contains(&problem.advice),
            _ => true,
        })
    }

    /// Takes a new file, for a new subject.
    pub(crate) fn load(&mut self, text: TypedText, profile: Profile, notation: Notation) {
        self.text = Rc::new(text);
        self.profile = Some(profile);
        self.notation = notation;
        self.work_out();
    }

    pub(crate) fn mark_outdated(&mut self) {
        self.status = LessonStatus::Outdated;
    }

    pub(crate) fn set_notation(&mut self, notation: Notation) {
        if self.notation != notation {
            self.notation = notation;
            self.work_out();
        }
    }

    /// Changes a setting, and works the lesson out again.
    pub fn set(&mut self, setting: Setting, value: &str) {
        let mut text = TypedText::clone(&self.text);
        if setting == Setting::Word && value.is_empty() {
            // Without the line, a lesson would take its subject's word.
            text.set_written(setting, Some(""));
        } else {
            text.set(setting, value);
        }
        if text == *self.text {
            return;
        }
        self.text = Rc::new(text);
        // An outdated lesson is worked out when its subject comes.
        if self.status != LessonStatus::Outdated {
            self.work_out();
        }
    }

    /// Like [`Self::set`], for a choice from a list.
    pub fn choose(&mut self, setting: Setting, value: &str) {
        self.set(setting, value);
        // Another role in a game starts at its first move, and another mode of a lab at its answer.
        match setting {
            Setting::Role => self.seek(0),
            Setting::Mode => self.seek(Playback::END),
            _ => {}
        }
    }

    /// Takes an offer, as far as it concerns the lesson and not its subject.
    pub(crate) fn take_offer(&mut self, offer: &Offer) {
        if let OfferTarget::Setting(setting) = offer.target {
            self.set(setting, &offer.value);
        }
        self.seek(offer.step.into());
    }

    /// Makes a link to this step of the lesson, as a part of `source`.
    pub fn link(&self, source: String) -> Link {
        let notation = Some(self.notation).filter(|notation| *notation != Notation::default());
        Link { source, step: self.step() as u64, notation, ..Link::default() }
    }
}

fn entry_of(text: &TypedText, profile: Option<Profile>) -> Option<&'static Entry> {
    Some(Entry::find(LessonId::named(&text.value(Setting::Method))?, profile))
}

/// Working it out.
impl LessonPlayer {
    pub fn status(&self) -> &LessonStatus {
        &self.status
    }

    /// Tells whether the lesson on show, or its absence, is final.
    pub fn is_settled(&self) -> bool {
        !matches!(self.status, LessonStatus::Working(_) | LessonStatus::Outdated)
    }

    pub fn lesson(&self) -> Option<&Rc<Lesson>> {
        self.lesson.as_ref()
    }

    pub fn work_out(&mut self) {
        self.status = LessonStatus::Working(None);
        self.clear_answer();
    }

    pub fn cancel(&mut self) {
        self.lesson = None;
        self.status = LessonStatus::Cancelled;
    }

    /// Returns the lesson that it waits for.
    pub fn request(&self) -> Option<LessonRequest> {
        let LessonStatus::Working(_) = self.status else { return None };
        Some(self.file())
    }

    /// Returns all that the lesson is worked out from.
    fn file(&self) -> LessonRequest {
        LessonRequest { text: self.text.clone(), notation: self.notation }
    }

    pub fn hear_warnings(&mut self, warnings: &[Problem]) {
        let quote = |problem| FileProblem::new(&self.text, problem);
        self.problems = warnings.iter().map(quote).collect();
    }

    pub fn hear_progress(&mut self, tally: Tally) {
        self.status = LessonStatus::Working(Some(tally));
    }

    /// Takes the answer to [`Self::request`].
    pub fn hear_lesson(&mut self, result: Result<Lesson, Failure>) {
        match result {
            Ok(lesson) => {
                self.lesson = Some(Rc::new(lesson));
                self.status = LessonStatus::Done;
            }
            Err(failure) => {
                self.lesson = None;
                self.status = LessonStatus::Failed(failure);
            }
        }
    }
}

/// Where the user is.
impl LessonPlayer {
    pub fn playback(&self) -> &Playback {
        &self.playback
    }

    pub fn step(&self) -> usize {
        self.playback.step(self.last()) as usize
    }

    pub fn last_step(&self) -> usize {
        self.steps().len().saturating_sub(1)
    }

    /// Returns the last step as the playback counts.
    fn last(&self) -> u64 {
        self.last_step() as u64
    }

    pub fn is_at_end(&self) -> bool {
        self.playback.is_at_end(self.last())
    }

    fn steps(&self) -> &[Step] {
        self.lesson.as_ref().map_or(&[], |lesson| &lesson.steps)
    }

    pub fn current(&self) -> Option<&Step> {
        self.steps().get(self.step())
    }

    /// Returns the lesson's answer, if that is to be shown.
    pub fn ending(&self) -> Option<&Ending> {
        let is_withheld = self.playback.withholds_verdict(self.last());
        let is_due = self.is_at_end() && self.is_settled() && !is_withheld;
        self.lesson.as_ref()?.ending.as_ref().filter(|_| is_due)
    }

    /// Returns what the class is being asked where the lesson has no question of its own.
    pub fn class_question(&self) -> Option<&'static str> {
        let has_ending = self.lesson.as_ref()?.ending.is_some();
        if has_ending && self.playback.withholds_verdict(self.last()) {
            Some("What is the answer?")
        } else if self.playback.is_asking(self.last()) && self.next_question().is_none() {
            Some("What is the next step?")
        } else {
            None
        }
    }

    pub fn seek(&mut self, step: u64) {
        self.cue(Cue::Seek(step));
    }

    pub(crate) fn pause(&mut self) {
        if self.playback.is_playing() {
            self.cue(Cue::Toggle);
        }
    }

    /// A single step forward or back stops at a question on its way.
    pub fn cue(&mut self, cue: Cue) {
        let last = self.last();
        match cue {
            Cue::Speed(_) => return self.playback.cue(cue, last),
            Cue::By(1) => {
                let has_question = self.is_practice && self.next_question().is_some();
                if !self.playback.advance(last, has_question) {
                    return;
                }
            }
            Cue::By(-1) if self.playback.is_asking(last) => self.playback.cue(Cue::By(0), last),
            _ => self.playback.cue(cue, last),
        }
        self.after_move();
    }

    pub fn set_reveal(&mut self, reveal: Reveal) {
        self.playback.set_reveal(reveal);
    }

    /// Returns the milliseconds to wait before the next [`Self::tick`], if there is to be one.
    pub fn delay(&self) -> Option<u32> {
        Some(self.playback.pace()?.delay * READING_SLOWDOWN)
    }

    /// Goes on by one step, or waits for the lesson if that has not come yet.
    pub fn tick(&mut self) {
        let step = self.step() as u64;
        self.playback.play_on_to(if self.is_settled() { step + 1 } else { step });
        self.after_move();
    }

    fn after_move(&mut self) {
        self.clear_answer();
        if self.is_settled() {
            self.playback.stop_if_at_end(self.last());
        }
    }
}

/// Trying it oneself.
impl LessonPlayer {
    pub fn is_practice(&self) -> bool {
        self.is_practice
    }

    pub fn has_questions(&self) -> bool {
        self.steps().iter().any(|step| step.question.is_some())
    }

    fn next_question(&self) -> Option<&Question> {
        self.steps().get(self.step() + 1)?.question.as_ref()
    }

    /// Returns the question that is up.
    pub fn question(&self) -> Option<&Question> {
        let is_up = self.playback.is_asking(self.last()) && self.is_settled();
        self.next_question().filter(|_| is_up)
    }

    /// Switching it on goes to the next question, or else to the first, if the lesson has come.
    pub fn toggle_practice(&mut self) {
        self.is_practice = !self.is_practice;
        self.clear_answer();
        if self.lesson.is_none() {
            return;
        }
        self.cue(Cue::By(0));
        let steps = self.steps();
        let mut candidates = (self.step() + 1..steps.len()).chain(1..steps.len());
        let asked = candidates.find(|&step| steps[step].question.is_some());
        if let Some(asked) = asked.filter(|_| self.is_practice) {
            self.playback.seek_second_beat(asked as u64 - 1);
        }
    }

    pub fn feedback(&self) -> Option<&Feedback> {
        self.feedback.as_ref()
    }

    pub fn submit_answer(&mut self, answer: String) {
        self.answer = Some(answer);
        self.feedback = None;
    }

    /// Returns the answer whose check it waits for.
    pub fn answer_request(&self) -> Option<AnswerRequest> {
        let answer = self.answer.clone()?;
        Some(AnswerRequest { lesson: self.file(), step: self.step() + 1, answer })
    }

    /// Takes the answer to [`Self::answer_request`]. A right answer uncovers its step.
    pub fn hear_feedback(&mut self, feedback: Feedback) {
        if feedback == Feedback::Right {
            self.seek(self.step() as u64 + 1);
        }
        self.answer = None;
        self.feedback = Some(feedback);
    }

    fn clear_answer(&mut self) {
        self.answer = None;
        self.feedback = None;
    }
}
