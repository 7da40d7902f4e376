//! Joins the state of the editor crate to workers and timers.
//!
//! That state only says what it is waiting for. After each change, the functions here start what is
//! newly wanted and drop what no longer is, which cancels it. So a late reply can never reach a
//! document that has moved on.

use std::cell::RefCell;
use std::fmt::Display;

use deltastar_core::Budget;
use deltastar_editor::{
    AnswerRequest, CheckRequest, Failure, Feedback, LessonPlayer, LessonRequest, Open, ReadRequest,
    RunPlayer, RunRequest, Tally, TextEditor, TextReading,
};
use gloo::timers::callback::{Interval, Timeout};

use super::lens::Lens;
use crate::platform::store::{Store, Subscription};
use crate::platform::worker_client::{Job, JobError, WorkerClient, WorkerError};
use crate::workers::grading::JudgeAttempt;
use crate::workers::running::RunWord;
use crate::workers::teaching::{CheckAnswer, LessonFile, Teach, TeachingNews};
use crate::workers::typed_text::ReadText;

/// Holds the work that was started for a request, for as long as that request is wanted.
struct Slot<Request, Work>(RefCell<Option<(Request, Work)>>);

impl<Request: PartialEq, Work> Slot<Request, Work> {
    fn new() -> Self {
        Self(RefCell::new(None))
    }

    fn follow(&self, wanted: Option<Request>, start: impl FnOnce(&Request) -> Work) {
        let mut running = self.0.borrow_mut();
        if running.as_ref().map(|(request, _)| request) == wanted.as_ref() {
            return;
        }
        *running = wanted.map(|request| {
            let work = start(&request);
            (request, work)
        });
    }
}

/// Calls `follow` now, and after each change of the store for as long as the result is kept.
fn keep_up_with<T: 'static>(store: &Store<T>, follow: impl Fn(&T) + 'static) -> Subscription {
    follow(&store.read());
    let watched = store.clone();
    store.subscribe(move || follow(&watched.read()))
}

/// Plays the run, and has it worked out if it is long, for as long as the result is kept.
pub fn drive_run(store: &Store<RunPlayer>) -> Subscription {
    let long_run = Slot::new();
    let timer = Slot::new();
    let target = store.clone();
    keep_up_with(store, move |player| {
        long_run.follow(player.request(), |request| run(&target, request));
        // Each step gets a timer of its own, so that the page has a rest however slow a tick is.
        let next_tick = player.delay().map(|delay| (delay, player.step()));
        timer.follow(next_tick, |&(delay, _)| {
            let target = target.clone();
            Timeout::new(delay, move || target.update(RunPlayer::tick))
        });
    })
}

/// Reads typed text, works out and plays lessons, and judges answers, for as long as the result is
/// kept. The first screen does without this.
pub fn drive_open(store: &Store<Open>) -> Subscription {
    let reading = Slot::new();
    let teaching = Slot::new();
    let checking = Slot::new();
    let judging = Slot::new();
    let timer = Slot::new();
    let target = store.clone();
    keep_up_with(store, move |open| {
        let text = open.text().and_then(TextEditor::request);
        reading.follow(text, |request| read(&target, request));

        let lesson = open.lesson();
        teaching.follow(lesson.and_then(LessonPlayer::request), |request| teach(&target, request));
        let answer = lesson.and_then(LessonPlayer::answer_request);
        checking.follow(answer, |request| check(&target, request));
        timer.follow(lesson.and_then(LessonPlayer::delay), |&delay| {
            let player = Lens::on_lesson(&target);
            Interval::new(delay, move || _ = player.update(LessonPlayer::tick))
        });

        let attempt = open.assignment().and_then(|assignment| assignment.request().cloned());
        judging.follow(attempt, |request| judge(&target, request));
    })
}

fn run(store: &Store<RunPlayer>, request: &RunRequest) -> Job {
    let machine = request.machine.clone();
    let budget = Budget::steps(request.max_steps);
    let for_progress = store.clone();
    let for_result = store.clone();
    WorkerClient::start_with_progress(
        RunWord { machine, word: request.word.clone(), budget },
        move |done| for_progress.update(|player| player.hear_progress(done)),
        move |record| for_result.update(|player| player.hear_run(record.ok())),
    )
}

fn read(store: &Store<Open>, request: &ReadRequest) -> Job {
    let editor = Lens::new(store, Open::text, Open::text_mut);
    let source = request.text.as_str().to_owned();
    WorkerClient::start(ReadText { source, notation: request.notation }, move |result| {
        let reading = match result {
            Ok(read) => TextReading::Sound { summary: read.summary, warnings: read.warnings },
            Err(JobError::Failed(errors)) => TextReading::Broken { errors },
            Err(JobError::Worker(error)) => TextReading::Failed(worker_failure(error)),
        };
        editor.update(|editor| editor.hear_reading(reading));
    })
}

fn teach(store: &Store<Open>, request: &LessonRequest) -> Job {
    let hear_news = Lens::on_lesson(store).on(|player, news| match news {
        TeachingNews::Warnings(warnings) => player.hear_warnings(&warnings),
        TeachingNews::Made { count, unit } => player.hear_progress(Tally { count, unit }),
    });
    let player = Lens::on_lesson(store);
    WorkerClient::start_with_progress(
        Teach(lesson_file(request)),
        move |news| hear_news.emit(news),
        move |lesson| _ = player.update(|player| player.hear_lesson(lesson.map_err(failure))),
    )
}

fn check(store: &Store<Open>, request: &AnswerRequest) -> Job {
    let player = Lens::on_lesson(store);
    let file = lesson_file(&request.lesson);
    let request = CheckAnswer { file, step: request.step, answer: request.answer.clone() };
    WorkerClient::start(request, move |result| {
        let feedback = match result {
            Ok(Ok(())) => Feedback::Right,
            Ok(Err(fault)) => Feedback::Wrong(fault),
            Err(error) => Feedback::Wrong(error.to_string().into()),
        };
        player.update(|player| player.hear_feedback(feedback));
    })
}

fn judge(store: &Store<Open>, request: &CheckRequest) -> Job {
    let assignment = Lens::new(store, Open::assignment, Open::assignment_mut);
    let exercise = request.exercise.as_str().to_owned();
    WorkerClient::start(JudgeAttempt { exercise }, move |judgement| {
        assignment.update(|assignment| assignment.hear_judgement(judgement.map_err(failure)));
    })
}

fn lesson_file(request: &LessonRequest) -> LessonFile {
    LessonFile { source: request.text.as_str().to_owned(), notation: request.notation }
}

fn failure(error: JobError<impl Display>) -> Failure {
    match error {
        JobError::Failed(refusal) => Failure::lasting(refusal.to_string()),
        JobError::Worker(error) => worker_failure(error),
    }
}

fn worker_failure(error: WorkerError) -> Failure {
    Failure { message: error.to_string(), is_passing: error == WorkerError::NotFetched }
}
