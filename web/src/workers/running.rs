//! Running a machine: on one word, and on its table of tests.

use std::rc::Rc;

use deltastar_core::samples::{Samples, shortest_words};
use deltastar_core::{Budget, Machine, Program, Record};
use deltastar_formats::{TestResult, WordReader};
use serde::{Deserialize, Serialize};

use super::protocol::{Reporter, Request, RequestKind};
use super::refusal::Refusal;

/// How many of the shortest words are shown for each verdict.
pub(super) const SAMPLES_OF_EACH_VERDICT: usize = 8;

/// Runs a machine on a word. The reply is the record from which the page replays the run.
#[derive(Serialize, Deserialize)]
pub struct RunWord {
    pub machine: Rc<Machine>,
    pub word: String,
    pub budget: Budget,
}

impl Request for RunWord {
    const KIND: RequestKind = RequestKind::RunWord;

    /// The steps taken or the symbols read so far.
    type Progress = u64;
    type Reply = Record;
    type Failure = Refusal;

    fn perform(self, reporter: &Reporter<u64>) -> Result<Record, Refusal> {
        let reader = WordReader::new(&self.machine);
        let program = Program::new(self.machine);
        let trial = reader.trial(&program, &self.word).map_err(|_| Refusal::NoRun)?;
        let run = trial.run_reporting(self.budget, &mut |done| {
            if reporter.is_due() {
                reporter.report(done);
            }
        });
        Ok(run.into_record())
    }
}

/// Finds a machine's shortest words, and then runs the test words. All of it comes as progress.
#[derive(Serialize, Deserialize)]
pub struct TestMachine {
    pub machine: Rc<Machine>,
    pub words: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub enum TestProgress {
    Samples(Samples),
    /// The results of the next few words.
    Results(Vec<TestResult>),
}

impl Request for TestMachine {
    const KIND: RequestKind = RequestKind::TestMachine;

    type Progress = TestProgress;
    type Reply = ();
    type Failure = Refusal;

    fn perform(self, reporter: &Reporter<TestProgress>) -> Result<(), Refusal> {
        let reader = WordReader::new(&self.machine);
        let program = Program::new(self.machine);
        reporter.report(TestProgress::Samples(shortest_words(&program, SAMPLES_OF_EACH_VERDICT)));

        let mut unsent = Vec::new();
        for word in &self.words {
            let trial = reader.trial(&program, word).map_err(|_| Refusal::NoRun)?;
            // Earlier results go out during a long run, so that they do not wait for its end.
            let run = trial.run_reporting(Budget::default(), &mut |_| {
                if !unsent.is_empty() && reporter.is_due() {
                    reporter.report(TestProgress::Results(std::mem::take(&mut unsent)));
                }
            });
            unsent.push(TestResult::from(&run));
        }
        reporter.report(TestProgress::Results(unsent));
        Ok(())
    }
}
