//! Asking for a lesson, and for the judgement of a student's step in one.

use deltastar_core::SizeLimit;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::describe::{Notation, Prose};
use deltastar_core::language::Which;
use deltastar_formats::{Document, InnerDocument, LessonBody, LessonId, LessonSettings, Role};

use crate::builder::{Attempt, Audience, LessonBuilder};
use crate::catalogue::{Entry, Profile};
use crate::dispatch;
use crate::error::{LessonError, Result};
use crate::input::Input;
use crate::lesson::Lesson;
use crate::task::Task;

/// A lesson with its settings and the documents that it works on.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    pub id: LessonId,
    pub settings: &'a LessonSettings,
    pub first: &'a Document,
    pub second: Option<&'a Document>,
}

/// A plan, with how it is to be worked out.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub plan: Plan<'a>,
    pub audience: Audience,
    pub notation: Notation,
    pub size_limit: SizeLimit<'a>,
}

impl<'a> Plan<'a> {
    /// Takes the plan from a lesson's file.
    pub fn of_file(file: &'a Document) -> Result<Self> {
        let Document::Lesson(typed) = file else { return Err(file.wrong_kind("a lesson").into()) };
        let LessonBody { id, settings, first, second } = typed.body();
        let first = readable(Role::First, first.as_ref().ok_or(LessonError::NoDocument)?)?;
        let second = second.as_ref().map(|second| readable(Role::Second, second)).transpose()?;
        Ok(Self { id: id.clone()?, settings, first, second })
    }
}

fn readable(role: Role, inner: &InnerDocument) -> Result<&Document> {
    inner
        .as_ref()
        .map_err(|problem| LessonError::UnreadableDocument { role, problem: problem.clone() })
}

pub fn teach(request: Request) -> Result<Lesson> {
    Ok(work_out(request, None)?.finish())
}

/// Judges an answer to the question of a step. The inner error says what is wrong with it.
pub fn check(request: Request, step: usize, answer: &str) -> Result<Result<(), Prose>> {
    let attempt = Attempt { step, answer: answer.to_owned() };
    let builder = work_out(Request { audience: Audience::Reader, ..request }, Some(attempt))?;
    builder.feedback.ok_or(LessonError::NoQuestion)
}

fn work_out(request: Request, attempt: Option<Attempt>) -> Result<LessonBuilder> {
    let Request { plan, audience, notation, size_limit } = request;
    let entry = Entry::find(plan.id, Some(Profile::of(plan.first)));
    if entry.second.is_some() && plan.second.is_none() {
        return Err(LessonError::NoSecondDocument);
    }
    if let Some(bad) = plan.settings.bad_values().iter().find(|bad| entry.has_field(bad.setting)) {
        return Err(LessonError::BadSetting(bad.clone()));
    }

    let task = Task {
        id: plan.id,
        settings: plan.settings,
        heading: plan.first.heading(),
        second_heading: plan.second.map(Document::heading),
        size_limit,
        formatter: MathFormatter::new(notation),
    };
    let first = Input::new(plan.first, Which::First, size_limit);
    let second = plan.second.map(|second| Input::new(second, Which::Second, size_limit));
    let mut builder = LessonBuilder::new(entry.title.to_owned(), audience, notation);
    builder.attempt = attempt;
    dispatch::teach(first, second, &task, &mut builder)?;
    Ok(builder)
}
