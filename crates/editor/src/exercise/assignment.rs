//! An exercise that is being worked on.
//!
//! Its file holds the student's attempt. Opening takes that out, so that it is edited like any
//! other document, and saving puts it back in.

use std::rc::Rc;

use deltastar_core::{Kind, Symbol};
use deltastar_formats::{
    Document, DocumentKind, ExerciseTerms, MachineDocument, Role, Setting, TypedText,
};
use deltastar_grading::Judgement;

use crate::documents::{mean_the_same, open_answer};
use crate::failure::Failure;
use crate::file_problem::FileProblem;

/// An exercise without its attempt, and how the student has fared with it.
pub struct Assignment {
    text: TypedText,
    terms: ExerciseTerms,
    hints_shown: usize,
    checking: Option<CheckRequest>,
    last_check: Option<CheckResult>,
    /// How many checks have ended, so that a host page can hear of each.
    check_count: usize,
    /// Whether the student has asked where to look for the last check's mistake.
    shows_place: bool,
}

/// An answer to be judged.
#[derive(Clone, Debug, PartialEq)]
pub struct CheckRequest {
    /// The exercise with the answer inside it.
    pub exercise: Rc<TypedText>,
    answer: Rc<Document>,
}

pub struct CheckResult {
    pub answer: Rc<Document>,
    pub judgement: Result<Judgement, Failure>,
}

impl CheckResult {
    /// Tells whether `answer` is another than the one that was judged.
    pub fn is_outdated_by(&self, answer: &Document) -> bool {
        !mean_the_same(&self.answer, answer)
    }
}

impl Assignment {
    /// Returns the exercise, and the answer to go on with.
    pub(crate) fn take_apart(mut text: TypedText) -> (Self, Document) {
        let source = text.document(Role::Attempt).map(str::to_owned);
        let attempt = source.as_deref().and_then(open_answer);
        text.set_document(Role::Attempt, None);
        if source.is_some() && attempt.is_none() {
            // It stays in the file, so that nothing is lost.
            text.set_document(Role::UnreadableAttempt, source.as_deref());
        }
        let assignment = Self {
            terms: ExerciseTerms::read(&text),
            text,
            hints_shown: 0,
            checking: None,
            last_check: None,
            check_count: 0,
            shows_place: false,
        };
        let answer = attempt.unwrap_or_else(|| assignment.starting_answer());
        (assignment, answer)
    }

    /// Returns the exercise with `answer` as its attempt.
    pub(crate) fn put_together(&self, answer: &Document) -> TypedText {
        let mut whole = self.text.clone();
        whole.set_document(Role::Attempt, Some(&answer.print()));
        whole
    }

    /// Returns the exercise as a student should get it.
    pub fn untouched(&self) -> TypedText {
        untouched(self.text.clone())
    }

    pub fn terms(&self) -> &ExerciseTerms {
        &self.terms
    }

    /// Returns what the reader says about the exercise's lines.
    pub fn problems(&self) -> Vec<FileProblem> {
        let quote = |problem| FileProblem::new(&self.text, problem);
        self.terms.problems().iter().map(quote).collect()
    }

    pub fn title(&self) -> String {
        self.text.value(Setting::Title)
    }

    /// Returns the statement as one line, to stand over the answer in a presentation.
    pub fn caption(&self) -> String {
        self.terms.statement.join(" ")
    }

    pub fn has_solution(&self) -> bool {
        self.text.document(Role::Solution).is_some()
    }

    pub(crate) fn set(&mut self, setting: Setting, value: &str) {
        self.text.set(setting, value);
        self.terms = ExerciseTerms::read(&self.text);
    }

    /// Takes the instructor's new version of the exercise, which nobody has solved yet.
    pub fn revise(&mut self, text: TypedText) {
        self.text = untouched(text);
        self.terms = ExerciseTerms::read(&self.text);
        self.checking = None;
        self.last_check = None;
    }

    /// Returns what a student finds before the first edit.
    pub fn starting_answer(&self) -> Document {
        if let Some(start) = self.text.document(Role::Start).and_then(open_answer) {
            return start;
        }
        let kind = self.terms.answer.unwrap_or(DocumentKind::Dfa);
        match kind {
            DocumentKind::Expression => Document::Draft(TypedText::new(kind, "expression: ε\n")),
            DocumentKind::Grammar => Document::Draft(TypedText::new(kind, "S -> ε\n")),
            _ => {
                let mut document = MachineDocument::new(kind.machine_kind().unwrap_or(Kind::Dfa));
                document.machine_mut().declared_alphabet = self.alphabet().unwrap_or_default();
                document.into()
            }
        }
    }

    /// Returns the alphabet of the solution, if that may be told.
    fn alphabet(&self) -> Option<Vec<Symbol>> {
        let solution = deltastar_formats::read(self.text.document(Role::Solution)?).ok()?;
        let machine = &solution.document.machine;
        // What a Turing machine reads would give away its working symbols.
        (!machine.kind.has_tape()).then(|| machine.input_alphabet())
    }

    pub fn shown_hints(&self) -> &[String] {
        &self.terms.hints[..self.hints_shown.min(self.terms.hints.len())]
    }

    pub fn has_another_hint(&self) -> bool {
        self.hints_shown < self.terms.hints.len()
    }

    pub fn show_another_hint(&mut self) {
        self.hints_shown += 1;
    }

    pub(crate) fn start_check(&mut self, answer: Document) {
        let exercise = Rc::new(self.put_together(&answer));
        self.checking = Some(CheckRequest { exercise, answer: Rc::new(answer) });
    }

    /// Returns the check that it waits for.
    pub fn request(&self) -> Option<&CheckRequest> {
        self.checking.as_ref()
    }

    pub fn cancel_check(&mut self) {
        self.checking = None;
    }

    /// Takes the answer to [`Self::request`].
    pub fn hear_judgement(&mut self, judgement: Result<Judgement, Failure>) {
        let Some(CheckRequest { answer, .. }) = self.checking.take() else { return };
        if judgement.as_ref().is_ok_and(Judgement::is_correct) {
            self.set(Setting::Solved, "yes");
        }
        self.last_check = Some(CheckResult { answer, judgement });
        self.check_count += 1;
        self.shows_place = false;
    }

    pub fn last_check(&self) -> Option<&CheckResult> {
        self.last_check.as_ref()
    }

    pub fn check_count(&self) -> usize {
        self.check_count
    }

    pub fn shows_place(&self) -> bool {
        self.shows_place
    }

    pub fn show_place(&mut self) {
        self.shows_place = true;
    }
}

fn untouched(mut exercise: TypedText) -> TypedText {
    exercise.set_document(Role::Attempt, None);
    exercise.set(Setting::Solved, "");
    exercise
}
