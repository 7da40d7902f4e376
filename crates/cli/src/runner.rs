//! Tries words on a file's document, for the commands that run one.

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::hints::hints;
use deltastar_core::language::LanguageError;
use deltastar_core::{Budget, NoStartState, Run};
use deltastar_formats::{DocumentKind, TestResult};
use deltastar_lessons::{LessonError, Tested, Tester};
use serde::Serialize;

use crate::limits::MaxSteps;
use crate::output::Failure;
use crate::progress::Progress;
use crate::source::Source;

const MAX_FOREIGN_SYMBOLS_NAMED: usize = 5;

/// The JSON for one word.
#[derive(Serialize)]
pub struct Report<'a> {
    input: &'a str,
    verdict: &'static str,
    steps: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Vec<String>>,
}

impl<'a> Report<'a> {
    pub fn new(input: &'a str, result: &'a TestResult) -> Self {
        Self {
            input,
            verdict: result.verdict.key(),
            steps: result.steps,
            output: result.output.as_deref(),
            trace: None,
        }
    }
}

/// Tries any number of words on one file's machine, expression or grammar.
pub struct Runner<'a> {
    source: &'a Source,
    tester: Tester<'a>,
    budget: Budget,
}

pub struct Answer<'w> {
    /// The word as it is reported: the empty word is empty however it was typed.
    pub word: &'w str,
    pub result: TestResult,
    /// The run, which only a machine has.
    pub run: Option<Run>,
}

impl<'a> Runner<'a> {
    pub fn new(source: &'a Source, max_steps: &MaxSteps) -> Result<Self, Failure> {
        let document = source.runnable()?;
        if let Some(drawn) = document.machine() {
            let hints = hints(&Typesetter::new(&drawn.machine, Notation::default()));
            for hint in hints.iter().filter(|hint| hint.is_warning) {
                eprintln!("warning: {}: {}", source.name, hint.message);
            }
        }
        let tester = Tester::new(document).map_err(|error| match error {
            LessonError::Language(LanguageError::NoStartState) => {
                Failure::about(&source.name, format!("{NoStartState}; add “start:” and its name"))
            }
            _ => Failure::about(&source.name, error),
        })?;
        Ok(Self { source, tester, budget: max_steps.budget() })
    }

    pub fn run<'w>(&self, text: &'w str) -> Result<Answer<'w>, Failure> {
        let kind = self.source.document.kind();
        let has_tape = kind.machine_kind().is_some_and(|kind| kind.has_tape());
        let progress = Progress::default();
        let unit = if has_tape { "steps" } else { "symbols read" };
        let tested = self.tester.run(text, self.budget, &mut |done| progress.show(done, unit));
        drop(progress);
        let Tested { result, decision } =
            tested.map_err(|error| Failure::about(&self.source.name, error))?;

        let word = if self.tester.is_empty_word(text) { "" } else { text };
        let Some(decision) = decision else { return Ok(Answer { word, result, run: None }) };
        let stand_in = decision.stand_in_run.filter(|_| kind == DocumentKind::Expression);
        if let Some(run) = decision.run.as_ref().or(stand_in.as_ref()) {
            for symbol in run.trial().foreign_symbols().iter().take(MAX_FOREIGN_SYMBOLS_NAMED) {
                eprintln!("warning: the input symbol {symbol:?} is not in the alphabet");
            }
        }
        Ok(Answer { word, result, run: decision.run })
    }
}
