//! The results of the document's tests and its shortest words, worked out again in a worker after each edit.

use std::rc::Rc;

use deltastar_core::samples::Samples;
use deltastar_core::{Kind, Machine};
use deltastar_formats::{Document, Test, TestResult};
use gloo::timers::callback::Timeout;

use crate::store::{Store, WeakStore};
use crate::worker::{Job, Reply, Task};

/// Keystrokes closer together than this start only one worker.
const PAUSE_MS: u32 = 120;

pub struct Checks {
    own: WeakStore<Self>,
    pub machine: Rc<Machine>,
    pub tests: Vec<Test>,
    /// For the first so many tests.
    pub results: Vec<TestResult>,
    pub samples: Option<Samples>,
    work: Option<Work>,
}

enum Work {
    Waiting { _timer: Timeout },
    Running { _job: Job },
}

impl Checks {
    pub fn new() -> Store<Self> {
        let machine = Rc::new(Machine::new(Kind::Dfa));
        Store::cyclic(|own| Self { own, machine, tests: Vec::new(), results: Vec::new(), samples: None, work: None })
    }

    /// Returns whether anything is new. Only words that have no result on this machine are run.
    pub fn follow(&mut self, document: &Document) -> bool {
        if self.machine != document.machine {
            (self.machine, self.results, self.samples) = (document.machine.clone(), Vec::new(), None);
        } else if self.tests == document.tests {
            return false;
        }
        self.results
            .truncate(self.tests.iter().zip(&document.tests).take_while(|(old, new)| old.word == new.word).count());
        self.tests.clone_from(&document.tests);
        self.resume();
        true
    }

    pub fn can_run(&self) -> bool {
        self.machine.starts().next().is_some()
    }

    fn is_complete(&self) -> bool {
        self.samples.is_some() && self.results.len() == self.tests.len()
    }

    pub fn is_working(&self) -> bool {
        self.work.is_some()
    }

    pub fn resume(&mut self) {
        let own = self.own.clone();
        let is_needed = self.can_run() && !self.is_complete();
        self.work =
            is_needed.then(|| Work::Waiting { _timer: Timeout::new(PAUSE_MS, move || own.update(Self::start)) });
    }

    pub fn cancel(&mut self) {
        self.work = None;
    }

    fn start(&mut self) {
        let (own, words) =
            (self.own.clone(), self.tests[self.results.len()..].iter().map(|test| test.word.clone()).collect());
        let job =
            Job::start(&self.machine, &Task::Check { words }, move |reply| own.update(|checks| checks.hear(reply)));
        self.work = job.map(|job| Work::Running { _job: job });
    }

    fn hear(&mut self, reply: Reply) {
        match reply {
            Reply::Samples(samples) => self.samples = Some(samples),
            Reply::Tested(results) => self.results.extend(results),
            _ => self.cancel(),
        }
        if self.is_complete() {
            self.work = None;
        }
    }

    /// How many tests pass, how many expect something, and whether any fails.
    pub fn score(&self) -> (usize, usize, bool) {
        let count = |outcome| {
            self.tests.iter().zip(&self.results).filter(|(test, result)| test.passes(result) == Some(outcome)).count()
        };
        (
            count(true),
            self.tests.iter().filter(|test| test.verdict.is_some() || test.output.is_some()).count(),
            count(false) > 0,
        )
    }
}
