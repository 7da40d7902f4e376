//! What the page asks of the `tutor` program, and how that answers from inside a worker.

use std::cell::Cell;

use deltastar_core::SizeLimit;
use deltastar_core::describe::{Notation, Prose};
use deltastar_core::samples::Samples;
use deltastar_formats::{Opened, Problem, Script, Submission, TestResult};
use deltastar_lessons::{
    Audience, Exercise, Grade, Judgement, Lesson, LessonError, Reading, Request, Solution, Study,
    check, teach, write_solution,
};
use js_sys::Date;
use serde::{Deserialize, Serialize};

use crate::worker::{MILLISECONDS_BETWEEN_REPLIES, SAMPLES_OF_EACH, send};

/// A larger result could not be opened in the page.
const MOST: usize = 200_000;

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
    Reading(Result<Reading, Vec<Problem>>),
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
        && let Err(LessonError(cause)) =
            answer(ask, source, Notation::from_code(notation).unwrap_or_default())
    {
        send(&Told::Refused(cause));
    }
    send(&Told::Done);
}

fn answer(ask: Ask, source: &str, notation: Notation) -> Result<(), LessonError> {
    let (calls, last_report) = (Cell::new(0_u32), Cell::new(Date::now()));
    let progress = |count: usize, unit: &'static str| {
        calls.set(calls.get().wrapping_add(1));
        if calls.get() % 64 == 0 && Date::now() - last_report.get() > MILLISECONDS_BETWEEN_REPLIES {
            last_report.set(Date::now());
            send(&Told::Progress(count, unit.to_owned()));
        }
    };
    let script = Script::read(source);
    let request = || {
        let script = script.as_ref().ok_or("This is not a lesson.")?;
        Ok::<_, LessonError>(Request {
            script,
            audience: Audience::Viewer,
            notation,
            size_limit: SizeLimit::new(MOST).reporting_to(&progress),
        })
    };
    match ask {
        Ask::Teach => send(&Told::Lesson(teach(request()?)?)),
        Ask::Check { step, answer } => send(&Told::Feedback(check(request()?, step, &answer)?)),
        Ask::Write(form) => {
            let solution = write_solution(&teach(request()?)?, form);
            send(&Told::Written(solution.text, solution.remarks));
        }
        Ask::Judge => {
            let Request { script, size_limit, .. } = request()?;
            let whole = Opened::Script(script.clone());
            send(&Told::Judged(Exercise::of(&whole)?.judge(&whole, size_limit)?));
        }
        Ask::StudentCopy => send(&Told::Written(
            Exercise::student_copy(request()?.script, request()?.size_limit)?.saved(),
            Vec::new(),
        )),
        Ask::Grade(_) => return Err("Grading needs the importers.".into()),
        Ask::Read => send(&Told::Reading(Study::read(source).map(|study| study.reading(notation)))),
        Ask::Test(words) => {
            let study =
                Study::read(source).map_err(|problems| LessonError(problems[0].to_string()))?;
            send(&Told::Samples(study.samples(SAMPLES_OF_EACH)));
            words.iter().for_each(|word| send(&Told::Tested(study.test(word))));
        }
    }
    Ok(())
}
