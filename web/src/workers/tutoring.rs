//! What the page asks of the `tutor` program, and how that answers from inside a worker.

use std::cell::Cell;

use deltastar_core::budgets::constructions::PAGE_SIZE;
use deltastar_core::budgets::page::TYPED_TEST_STEPS;
use deltastar_core::describe::{Notation, Prose};
use deltastar_core::samples::Samples;
use deltastar_core::{Budget, SizeLimit};
use deltastar_formats::Document;
use deltastar_formats::{Problem, Submission, TestResult};
use deltastar_grading::{Exercise, Grade, Judgement};
use deltastar_lessons::{Audience, Lesson, Request, Solution, check, teach, write_solution};
use deltastar_lessons::{Plan, Summary, Tester, summarize};
use js_sys::Date;
use serde::{Deserialize, Serialize};

use crate::platform::worker::{MILLISECONDS_BETWEEN_REPLIES, SAMPLES_OF_EACH, send};

/// It comes with a document's text and the code of a notation.
#[derive(Serialize, Deserialize)]
pub enum Ask {
    Teach,
    Check {
        step: usize,
        answer: String,
    },
    Write(Solution),
    Read,
    /// Find the shortest words, then run these.
    Test(Vec<String>),
    /// Of an exercise with an attempt in it.
    Judge,
    StudentCopy,
    /// The one job that is for the `converter` program.
    Grade(Submission),
}

#[derive(Serialize, Deserialize)]
pub enum Told {
    /// A count, and what of.
    Progress(usize, String),
    Lesson(Lesson),
    Feedback(Result<(), Prose>),
    /// With remarks.
    Written(String, Vec<String>),
    Reading(Result<Summary, Vec<Problem>>),
    Samples(Samples),
    Tested(TestResult),
    Judged(Judgement),
    Unpacked(Vec<Submission>),
    /// Or why the exercise cannot be used.
    Graded(Result<Grade, String>),
    Refused(String),
    /// The worker is free again.
    Done,
}

pub fn work(job: &[u8]) {
    if let Ok((ask, source, notation)) = postcard::from_bytes::<(Ask, &str, &str)>(job)
        && let Err(cause) = answer(ask, source, Notation::from_code(notation).unwrap_or_default())
    {
        send(&Told::Refused(cause.to_string()));
    }
    send(&Told::Done);
}

fn answer(ask: Ask, source: &str, notation: Notation) -> Result<(), Box<dyn std::error::Error>> {
    let (calls, last_report) = (Cell::new(0_u32), Cell::new(Date::now()));
    let progress = |count: usize, unit: &'static str| {
        calls.set(calls.get().wrapping_add(1));
        if calls.get() % 64 == 0 && Date::now() - last_report.get() > MILLISECONDS_BETWEEN_REPLIES {
            last_report.set(Date::now());
            send(&Told::Progress(count, unit.to_owned()));
        }
    };
    let size_limit = SizeLimit::new(PAGE_SIZE).reporting_to(&progress);
    let document = match (Document::read(source), &ask) {
        (Ok((document, _)), _) => document,
        (Err(problems), Ask::Read) => {
            send(&Told::Reading(Err(problems)));
            return Ok(());
        }
        (Err(mut problems), _) => return Err(problems.swap_remove(0).into()),
    };
    let request = || {
        Plan::of_file(&document).map(|plan| Request {
            plan,
            audience: Audience::Viewer,
            notation,
            size_limit,
        })
    };
    match ask {
        Ask::Teach => send(&Told::Lesson(teach(request()?)?)),
        Ask::Check { step, answer } => send(&Told::Feedback(check(request()?, step, &answer)?)),
        Ask::Write(form) => {
            let solution = write_solution(&teach(request()?)?, form);
            send(&Told::Written(solution.text, solution.remarks));
        }
        Ask::Judge => send(&Told::Judged(Exercise::of(&document)?.judge(&document, size_limit)?)),
        Ask::StudentCopy => send(&Told::Written(
            deltastar_grading::student_copy(&document, size_limit)?.saved(),
            Vec::new(),
        )),
        Ask::Grade(_) => return Err("Grading needs the importers.".into()),
        Ask::Read
            if document.text().is_none()
                || matches!(document, Document::Lesson(_) | Document::Exercise(_)) =>
        {
            let problem = Problem::at(
                source,
                &source[..0],
                "This cannot be edited here.",
                "Put the “type” line back.",
            );
            send(&Told::Reading(Err(vec![problem])));
        }
        Ask::Read => send(&Told::Reading(Ok(summarize(&document, notation)))),
        Ask::Test(words) => {
            let tester = Tester::new(&document)?;
            send(&Told::Samples(tester.shortest_words(SAMPLES_OF_EACH)));
            for word in words {
                send(&Told::Tested(tester.test(&word, Budget::steps(TYPED_TEST_STEPS))));
            }
        }
    }
    Ok(())
}
