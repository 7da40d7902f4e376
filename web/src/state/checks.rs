//! The results of the document's tests and its shortest words, which a worker finds again after
//! each edit.

use std::rc::Rc;

use deltastar_core::samples::Samples;
use deltastar_core::{Kind, Machine};
use deltastar_editor::{Open, TextEditor};
use deltastar_formats::{Test, TestResult, TypedText};
use gloo::timers::callback::Timeout;

use crate::platform::store::{Store, WeakStore};
use crate::platform::worker_client::{Job, WorkerClient};
use crate::workers::protocol::Request;
use crate::workers::running::{TestMachine, TestProgress};
use crate::workers::typed_text::TestText;

/// Keystrokes that are fewer milliseconds apart than this start only one worker.
const PAUSE_MS: u32 = 120;

pub struct Checks {
    store: WeakStore<Self>,
    /// The machine that is tested. For a typed document it has only the alphabet.
    pub machine: Rc<Machine>,
    /// The typed document that is tested, without its heading and its tests.
    text: Option<TypedText>,
    pub tests: Vec<Test>,
    /// The results of the first so many tests.
    pub results: Vec<TestResult>,
    pub samples: Option<Samples>,
    activity: Activity,
}

enum Activity {
    Idle,
    Waiting { _timer: Timeout },
    Running { _job: Job },
}

/// How the tests that expect something have fared so far.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Score {
    pub passed: usize,
    pub failed: usize,
    pub total: usize,
}

impl Checks {
    pub fn new() -> Store<Self> {
        Store::cyclic(|store| Self {
            store,
            machine: Rc::new(Machine::new(Kind::Dfa)),
            text: None,
            tests: Vec::new(),
            results: Vec::new(),
            samples: None,
            activity: Activity::Idle,
        })
    }

    /// Runs the words that have no result on the open document. Returns whether anything is new.
    pub(super) fn follow(&mut self, open: &Open) -> bool {
        if let Some(editor) = open.machine() {
            let document = editor.document();
            return self.take(&document.machine, None, &document.tests);
        }
        open.text().is_some_and(|editor| self.follow_text(editor))
    }

    /// A lab, and a text with an error, have no results.
    fn follow_text(&mut self, editor: &TextEditor) -> bool {
        let mut machine = Machine::new(Kind::Nfa);
        let mut text = None;
        if let Some(sound) = editor.last_sound()
            && editor.errors().is_empty()
            && !sound.text.kind().is_lab()
        {
            machine.declared_alphabet = sound.summary.alphabet.clone();
            text = Some(TypedText::new(sound.text.kind(), sound.text.typed_body()));
        }
        self.take(&Rc::new(machine), text, &editor.text().tests())
    }

    fn take(&mut self, machine: &Rc<Machine>, text: Option<TypedText>, tests: &[Test]) -> bool {
        if self.machine != *machine || self.text != text {
            self.machine = machine.clone();
            self.text = text;
            self.results.clear();
            self.samples = None;
        } else if self.tests == tests {
            return false;
        }
        let same_words = self.tests.iter().zip(tests).take_while(|(old, new)| old.word == new.word);
        self.results.truncate(same_words.count());
        self.tests = tests.to_vec();
        self.resume();
        true
    }

    pub fn can_run(&self) -> bool {
        self.text.is_some() || self.machine.starts().next().is_some()
    }

    pub fn is_working(&self) -> bool {
        !matches!(self.activity, Activity::Idle)
    }

    pub fn resume(&mut self) {
        let is_complete = self.samples.is_some() && self.results.len() == self.tests.len();
        if is_complete || !self.can_run() {
            return self.cancel();
        }
        let store = self.store.clone();
        let timer = Timeout::new(PAUSE_MS, move || store.update(Self::start));
        self.activity = Activity::Waiting { _timer: timer };
    }

    pub fn cancel(&mut self) {
        self.activity = Activity::Idle;
    }

    fn start(&mut self) {
        let words = self.tests[self.results.len()..].iter().map(|test| test.word.clone()).collect();
        let job = match &self.text {
            Some(text) => self.start_job(TestText { source: text.as_str().to_owned(), words }),
            None => self.start_job(TestMachine { machine: self.machine.clone(), words }),
        };
        self.activity = Activity::Running { _job: job };
    }

    /// The results come as progress. After a failure, the words that are left just have none.
    fn start_job(&self, request: impl Request<Progress = TestProgress>) -> Job {
        let for_progress = self.store.clone();
        let for_result = self.store.clone();
        WorkerClient::start_with_progress(
            request,
            move |progress| for_progress.update(|checks| checks.take_progress(progress)),
            move |_| for_result.update(Self::cancel),
        )
    }

    fn take_progress(&mut self, progress: TestProgress) {
        match progress {
            TestProgress::Samples(samples) => self.samples = Some(samples),
            TestProgress::Results(results) => self.results.extend(results),
        }
    }

    pub fn score(&self) -> Score {
        let total = self.tests.iter().filter(|test| test.expects_something()).count();
        let mut score = Score { total, ..Score::default() };
        for (test, result) in self.tests.iter().zip(&self.results) {
            match test.passes(result) {
                Some(true) => score.passed += 1,
                Some(false) => score.failed += 1,
                None => {}
            }
        }
        score
    }
}
