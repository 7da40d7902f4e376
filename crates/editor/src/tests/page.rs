//! Stands in for the page: opens documents, and does the work that its workers would do.

use deltastar_core::SizeLimit;
use deltastar_core::budgets::constructions::PAGE_SIZE;
use deltastar_core::describe::Notation;
use deltastar_formats::{Document, TypedText};
use deltastar_grading::Exercise;
use deltastar_lessons::{Audience, Plan, Request, check, summarize, teach};

use crate::{Failure, Feedback, LessonPlayer, LessonRequest, Open, TextReading};

pub const DFA: &str = "type: dfa\ninput: aa\nstart: e\naccept: e\ne -> o: a\no -> e: a\n";
pub const GRAMMAR: &str = "type: grammar\ntitle: Nested\ninput: ab\nS -> aSb | ε\n";

pub fn document(source: &str) -> Document {
    let (document, _) = Document::open(source).unwrap();
    document
}

/// Opens `source`, and does all that it asks for.
pub fn opened(source: &str) -> Open {
    let mut open = Open::new(document(source), 0, Notation::default());
    settle(&mut open);
    open
}

/// Answers every request that is open.
pub fn settle(open: &mut Open) {
    if let Some(editor) = open.text_mut()
        && let Some(request) = editor.request()
    {
        editor.hear_reading(match Document::read(request.text.as_str()) {
            Ok((document, warnings)) => {
                TextReading::Sound { summary: summarize(&document, request.notation), warnings }
            }
            Err(errors) => TextReading::Broken { errors },
        });
    }
    if let Some(player) = open.lesson_mut() {
        work_out(player);
        check_answer(player);
    }
    if let Some(assignment) = open.assignment_mut()
        && let Some(request) = assignment.request()
    {
        let whole = read(&request.exercise);
        let exercise = Exercise::of(&whole);
        let judgement = exercise.and_then(|it| it.judge(&whole, SizeLimit::new(PAGE_SIZE)));
        assignment.hear_judgement(judgement.map_err(|error| Failure::lasting(error.to_string())));
    }
}

fn read(text: &TypedText) -> Document {
    let (document, _) = Document::read(text.as_str()).unwrap();
    document
}

fn request_for<'a>(plan: Plan<'a>, file: &LessonRequest) -> Request<'a> {
    let size_limit = SizeLimit::new(PAGE_SIZE);
    Request { plan, audience: Audience::Viewer, notation: file.notation, size_limit }
}

fn work_out(player: &mut LessonPlayer) {
    let Some(file) = player.request() else { return };
    let (document, warnings) = Document::read(file.text.as_str()).unwrap();
    player.hear_warnings(&warnings);
    let lesson = Plan::of_file(&document).and_then(|plan| teach(request_for(plan, &file)));
    player.hear_lesson(lesson.map_err(|error| Failure::lasting(error.to_string())));
}

fn check_answer(player: &mut LessonPlayer) {
    let Some(asked) = player.answer_request() else { return };
    let document = read(&asked.lesson.text);
    let request = request_for(Plan::of_file(&document).unwrap(), &asked.lesson);
    player.hear_feedback(match check(request, asked.step, &asked.answer).unwrap() {
        Ok(()) => Feedback::Right,
        Err(fault) => Feedback::Wrong(fault),
    });
}
