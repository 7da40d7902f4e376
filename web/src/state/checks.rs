//! The results of the document's tests and its shortest words, worked out again in a worker after each edit.

use std::rc::Rc;

use deltastar_core::samples::Samples;
use deltastar_core::{Kind, Machine};
use deltastar_formats::TypedText;
use deltastar_formats::{MachineDocument, Test, TestResult};
use gloo::timers::callback::Timeout;

use super::text_editor::TextEditor;
use crate::platform::store::{Store, WeakStore};
use crate::platform::worker_client::{Job, WorkerClient};
use crate::workers::protocol::Request;
use crate::workers::running::{TestMachine, TestProgress};
use crate::workers::typed_text::TestText;

/// Keystrokes closer together than this start only one worker.
const PAUSE_MS: u32 = 120;

pub struct Checks {
    own: WeakStore<Self>,
    pub machine: Rc<Machine>,
    /// A script without its heading and its tests. The machine then has only its alphabet.
    script: Option<TypedText>,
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
        Store::cyclic(|own| Self {
            own,
            machine,
            script: None,
            tests: Vec::new(),
            results: Vec::new(),
            samples: None,
            work: None,
        })
    }

    /// Returns whether anything is new. Only words that have no result on this machine are run.
    pub fn follow(&mut self, document: &MachineDocument) -> bool {
        self.take(&document.machine, None, &document.tests)
    }

    /// A script with an error has no results.
    pub fn follow_text(&mut self, text_editor: &TextEditor) -> bool {
        let (mut machine, sound) = (
            Machine::new(Kind::Nfa),
            text_editor
                .sound
                .as_ref()
                .filter(|sound| text_editor.problems.is_empty() && !sound.0.kind().is_lab()),
        );
        machine.declared_alphabet = sound.map(|sound| sound.1.alphabet.clone()).unwrap_or_default();
        let script = sound.map(|sound| TypedText::new(sound.0.kind(), sound.0.typed_body()));
        self.take(
            &Rc::new(machine),
            script,
            &text_editor.script.as_ref().map(TypedText::tests).unwrap_or_default(),
        )
    }

    fn take(&mut self, machine: &Rc<Machine>, script: Option<TypedText>, tests: &[Test]) -> bool {
        if self.machine != *machine || self.script != script {
            (self.machine, self.script, self.results, self.samples) =
                (machine.clone(), script, Vec::new(), None);
        } else if self.tests == tests {
            return false;
        }
        self.results.truncate(
            self.tests.iter().zip(tests).take_while(|(old, new)| old.word == new.word).count(),
        );
        self.tests = tests.to_vec();
        self.resume();
        true
    }

    pub fn can_run(&self) -> bool {
        self.script.is_some() || self.machine.starts().next().is_some()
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
        self.work = is_needed.then(|| Work::Waiting {
            _timer: Timeout::new(PAUSE_MS, move || own.update(Self::start)),
        });
    }

    pub fn cancel(&mut self) {
        self.work = None;
    }

    fn start(&mut self) {
        let words = self.tests[self.results.len()..].iter().map(|test| test.word.clone()).collect();
        let job = match &self.script {
            Some(text) => self.start_job(TestText { source: text.as_str().to_owned(), words }),
            None => self.start_job(TestMachine { machine: self.machine.clone(), words }),
        };
        self.work = Some(Work::Running { _job: job });
    }

    /// The results come as progress. After a failure, the words that are left just have none.
    fn start_job(&self, request: impl Request<Progress = TestProgress>) -> Job {
        let for_progress = self.own.clone();
        let for_result = self.own.clone();
        WorkerClient::start_with_progress(
            request,
            move |progress| for_progress.update(|checks| checks.take_progress(progress)),
            move |_| for_result.update(|checks| checks.work = None),
        )
    }

    fn take_progress(&mut self, progress: TestProgress) {
        match progress {
            TestProgress::Samples(samples) => self.samples = Some(samples),
            TestProgress::Results(results) => self.results.extend(results),
        }
    }

    /// How many tests pass, how many expect something, and whether any fails.
    pub fn score(&self) -> (usize, usize, bool) {
        let count = |outcome| {
            self.tests
                .iter()
                .zip(&self.results)
                .filter(|(test, result)| test.passes(result) == Some(outcome))
                .count()
        };
        (
            count(true),
            self.tests
                .iter()
                .filter(|test| test.verdict.is_some() || test.output.is_some())
                .count(),
            count(false) > 0,
        )
    }
}
