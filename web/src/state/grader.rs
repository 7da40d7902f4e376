//! Grading a class: the files are unpacked and judged one at a time in a worker.

use std::collections::VecDeque;

use deltastar_core::budgets::page::GRADING_MILLISECONDS;
use deltastar_formats::{MAX_ARCHIVE_BYTES, Submission};
use deltastar_grading::Grade;
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;

use crate::platform::store::{Store, WeakStore};
use crate::platform::worker_client::{Job, JobError, JobResult, WorkerClient};
use crate::workers::grading::{GradeFile, GradedFile};

/// The grades stay until another exercise is graded.
pub struct Grader {
    own: WeakStore<Self>,
    exercise: String,
    pub waiting: VecDeque<Submission>,
    pub job: Option<(Job, Timeout)>,
    pub grades: Vec<Grade>,
    /// Why the exercise cannot be used.
    pub refusal: Option<String>,
}

impl Grader {
    pub fn new() -> Store<Self> {
        Store::cyclic(|own| Self {
            own,
            exercise: String::new(),
            waiting: VecDeque::new(),
            job: None,
            grades: Vec::new(),
            refusal: None,
        })
    }

    pub fn judge_by(&mut self, exercise: String) {
        if std::mem::replace(&mut self.exercise, exercise) != self.exercise {
            self.clear();
        }
    }

    pub fn clear(&mut self) {
        (self.waiting, self.job, self.grades, self.refusal) = Default::default();
    }

    pub fn add(store: &Store<Self>, files: Vec<File>) {
        let store = store.clone();
        spawn_local(async move {
            for file in files {
                let bytes = match file.size() > MAX_ARCHIVE_BYTES as f64 {
                    true => Err("The file is larger than 256 MB.".to_owned()),
                    false => JsFuture::from(file.array_buffer())
                        .await
                        .map(|buffer| js_sys::Uint8Array::new(&buffer).to_vec())
                        .map_err(|_| "The browser could not read it.".to_owned()),
                };
                store.update(|grader| {
                    grader.waiting.push_back(Submission { name: file.name(), bytes });
                    grader.go_on();
                });
            }
        });
    }

    fn go_on(&mut self) {
        let Some(file) = self.job.is_none().then(|| self.waiting.pop_front()).flatten() else {
            return;
        };
        let timer = self.start_timer(file.name.clone());
        let name = file.name.clone();
        let store = self.own.clone();
        let request = GradeFile { exercise: self.exercise.clone(), file };
        let job = WorkerClient::start(request, move |result| {
            store.update(|grader| grader.take_result(name, result));
        });
        self.job = Some((job, timer));
    }

    /// Gives up on a file that takes too long.
    fn start_timer(&self, name: String) -> Timeout {
        let store = self.own.clone();
        Timeout::new(GRADING_MILLISECONDS, move || {
            let cause = "It took more than 30 seconds, and was stopped.".to_owned();
            let grade = Grade { file: name.clone(), result: Err(cause) };
            store.update(|grader| grader.take_result(name, Ok(GradedFile::Graded(grade))));
        })
    }

    fn take_result(&mut self, name: String, result: JobResult<GradeFile>) {
        match result {
            Ok(GradedFile::Graded(grade)) => self.grades.push(grade),
            Ok(GradedFile::Unpacked(files)) => {
                for file in files.into_iter().rev() {
                    self.waiting.push_front(file);
                }
            }
            Err(JobError::Failed(refusal)) => {
                self.waiting.clear();
                self.refusal = Some(refusal.to_string());
            }
            Err(JobError::Worker(error)) => {
                self.grades.push(Grade { file: name, result: Err(error.to_string()) });
            }
        }
        self.job = None;
        self.go_on();
    }
}
