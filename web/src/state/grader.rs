//! Grading a class: the files are unpacked and judged one at a time in a worker.

use std::collections::VecDeque;

use deltastar_core::describe::Notation;
use deltastar_formats::{MAX_ARCHIVE_BYTES, Submission};
use deltastar_grading::Grade;
use gloo::timers::callback::Timeout;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::File;

use crate::platform::store::{Store, WeakStore};
use crate::platform::tutor::{Ask, Consultation, Told, consult};

const MOST_MS_A_FILE: u32 = 30_000;

/// The grades stay until another exercise is graded.
pub struct Grader {
    own: WeakStore<Self>,
    exercise: String,
    pub waiting: VecDeque<Submission>,
    pub job: Option<(Consultation, Timeout)>,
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
        let (own, name) = (self.own.clone(), file.name.clone());
        let hear = move |told| own.update(|grader| grader.hear(&name, told));
        let give_up = hear.clone();
        let patience = Timeout::new(MOST_MS_A_FILE, move || {
            give_up(Told::Refused("It took more than 30 seconds, and was stopped.".into()))
        });
        self.job =
            Some((consult(Ask::Grade(file), &self.exercise, Notation::default(), hear), patience));
    }

    fn hear(&mut self, name: &str, told: Told) {
        match told {
            Told::Unpacked(files) => {
                files.into_iter().rev().for_each(|file| self.waiting.push_front(file))
            }
            Told::Graded(Ok(grade)) => self.grades.push(grade),
            Told::Graded(Err(cause)) => {
                (self.waiting, self.refusal) = (VecDeque::new(), Some(cause))
            }
            Told::Refused(cause) => {
                self.grades.push(Grade { file: name.to_owned(), result: Err(cause) })
            }
            _ => return,
        }
        self.job = None;
        self.go_on();
    }
}
