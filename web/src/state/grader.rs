//! Grading a class: the files are unpacked and judged one at a time in a worker.

use std::collections::VecDeque;

use deltastar_core::budgets::page::GRADING_MILLISECONDS;
use deltastar_formats::{MAX_ARCHIVE_BYTES, Submission};
use deltastar_grading::Grade;
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

use crate::platform::dom::read_bytes;
use crate::platform::store::{Store, WeakStore};
use crate::platform::worker_client::{Job, JobError, JobResult, WorkerClient};
use crate::workers::grading::{GradeFile, GradedFile};

/// The grades stay until another exercise is graded.
pub struct Grader {
    store: WeakStore<Self>,
    /// The source of the exercise, or of the document that answers are compared with.
    exercise: String,
    waiting: VecDeque<Submission>,
    current: Option<FileInWork>,
    pub grades: Vec<Grade>,
    /// Why the exercise cannot be used.
    pub refusal: Option<String>,
}

struct FileInWork {
    _job: Job,
    _deadline: Timeout,
}

impl Grader {
    pub fn new() -> Store<Self> {
        Store::cyclic(|store| Self {
            store,
            exercise: String::new(),
            waiting: VecDeque::new(),
            current: None,
            grades: Vec::new(),
            refusal: None,
        })
    }

    pub(super) fn judge_by(&mut self, exercise: String) {
        if self.exercise != exercise {
            self.exercise = exercise;
            self.clear();
        }
    }

    pub fn files_left(&self) -> usize {
        self.waiting.len() + usize::from(self.current.is_some())
    }

    /// Stops grading, and keeps the grades so far.
    pub fn cancel(&mut self) {
        self.waiting.clear();
        self.current = None;
    }

    pub fn clear(&mut self) {
        self.cancel();
        self.grades.clear();
        self.refusal = None;
    }

    pub fn add(store: &Store<Self>, files: Vec<File>) {
        let store = store.clone();
        spawn_local(async move {
            for file in files {
                let submission = Submission { name: file.name(), bytes: content_of(&file).await };
                store.update(|grader| {
                    grader.waiting.push_back(submission);
                    grader.go_on();
                });
            }
        });
    }

    fn go_on(&mut self) {
        if self.current.is_some() {
            return;
        }
        let Some(file) = self.waiting.pop_front() else { return };
        let name = file.name.clone();
        let deadline = self.start_deadline(name.clone());
        let store = self.store.clone();
        let request = GradeFile { exercise: self.exercise.clone(), file };
        let job = WorkerClient::start(request, move |result| {
            store.update(|grader| grader.take_result(name, result));
        });
        self.current = Some(FileInWork { _job: job, _deadline: deadline });
    }

    /// Gives up on a file that takes too long.
    fn start_deadline(&self, name: String) -> Timeout {
        let store = self.store.clone();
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
        self.current = None;
        self.go_on();
    }
}

/// Returns the file's bytes, or the remark that its grade gets for having none.
async fn content_of(file: &File) -> Result<Vec<u8>, String> {
    if file.size() > MAX_ARCHIVE_BYTES as f64 {
        return Err("The file is larger than 256 MB.".to_owned());
    }
    read_bytes(file).await.map_err(|_| "The browser could not read it.".to_owned())
}
