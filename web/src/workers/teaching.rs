//! Working out a lesson, checking an answer to one of its questions, and writing it as a solution.

use std::cell::Cell;

use deltastar_core::SizeLimit;
use deltastar_core::budgets::constructions::PAGE_SIZE;
use deltastar_core::describe::{Notation, Prose};
use deltastar_formats::{Document, Problem};
use deltastar_lessons::{Audience, Lesson, Plan, Solution, check, teach, write_solution};
use serde::{Deserialize, Serialize};

use super::exporting::ExportedText;
use super::protocol::{NoProgress, Reporter, Request, RequestKind};
use super::refusal::{Refusal, read_or_refuse};

/// Reading the clock calls out of wasm, which is slow beside one step of a construction.
const STEPS_BETWEEN_CLOCK_READINGS: u32 = 64;

/// A lesson's file, with the notation to teach it in.
#[derive(Serialize, Deserialize)]
pub struct LessonFile {
    pub source: String,
    #[serde(with = "super::wire::notation")]
    pub notation: Notation,
}

/// Works out a lesson.
#[derive(Serialize, Deserialize)]
pub struct Teach(pub LessonFile);

/// What is known of a lesson before it is worked out.
#[derive(Serialize, Deserialize)]
pub enum TeachingNews {
    /// The doubts of the reader about its file. They come first, since they may explain a failure.
    Warnings(Vec<Problem>),
    /// How much its construction has made so far, and of what, such as "states".
    Made { count: usize, unit: String },
}

impl Request for Teach {
    const KIND: RequestKind = RequestKind::Teach;

    type Progress = TeachingNews;
    type Reply = Lesson;
    type Failure = Refusal;

    fn perform(self, reporter: &Reporter<TeachingNews>) -> Result<Lesson, Refusal> {
        let Self(file) = self;
        let steps = Cell::new(0_u32);
        let report = |count: usize, unit: &'static str| {
            steps.set(steps.get().wrapping_add(1));
            if steps.get().is_multiple_of(STEPS_BETWEEN_CLOCK_READINGS) && reporter.is_due() {
                reporter.report(TeachingNews::Made { count, unit: unit.to_owned() });
            }
        };
        let size_limit = SizeLimit::new(PAGE_SIZE).reporting_to(&report);

        let (document, warnings) = read_or_refuse(&file.source)?;
        reporter.report(TeachingNews::Warnings(warnings));
        let request = lesson_request(&document, file.notation, size_limit)?;
        teach(request).map_err(Refusal::lesson)
    }
}

/// Checks an answer to the question of a step. The reply says what is wrong with a wrong one.
#[derive(Serialize, Deserialize)]
pub struct CheckAnswer {
    pub file: LessonFile,
    pub step: usize,
    pub answer: String,
}

impl Request for CheckAnswer {
    const KIND: RequestKind = RequestKind::CheckAnswer;

    type Progress = NoProgress;
    type Reply = Result<(), Prose>;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<Self::Reply, Refusal> {
        let (document, _) = read_or_refuse(&self.file.source)?;
        let request = lesson_request(&document, self.file.notation, SizeLimit::new(PAGE_SIZE))?;
        check(request, self.step, &self.answer).map_err(Refusal::lesson)
    }
}

/// Writes all the steps of a lesson as one text.
#[derive(Serialize, Deserialize)]
pub struct WriteSolution {
    pub file: LessonFile,
    pub form: Solution,
}

impl Request for WriteSolution {
    const KIND: RequestKind = RequestKind::WriteSolution;

    type Progress = NoProgress;
    type Reply = ExportedText;
    type Failure = Refusal;

    fn perform(self, _: &Reporter<NoProgress>) -> Result<ExportedText, Refusal> {
        let (document, _) = read_or_refuse(&self.file.source)?;
        let request = lesson_request(&document, self.file.notation, SizeLimit::new(PAGE_SIZE))?;
        let lesson = teach(request).map_err(Refusal::lesson)?;
        Ok(write_solution(&lesson, self.form).into())
    }
}

fn lesson_request<'a>(
    document: &'a Document,
    notation: Notation,
    size_limit: SizeLimit<'a>,
) -> Result<deltastar_lessons::Request<'a>, Refusal> {
    let plan = Plan::of_file(document).map_err(Refusal::lesson)?;
    Ok(deltastar_lessons::Request { plan, audience: Audience::Viewer, notation, size_limit })
}
