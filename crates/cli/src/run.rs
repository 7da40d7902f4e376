//! `deltastar run`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_core::describe::{Notation, Typesetter, counted, numbers_in};
use deltastar_core::hints::hints;
use deltastar_core::language::LanguageError;
use deltastar_core::{Budget, NoStartState, Run};
use deltastar_formats::{DocumentKind, TestResult, trace_lines, trace_text};
use deltastar_lessons::{LessonError, Tested, Tester};

use serde::Serialize;

use crate::progress::Progress;
use crate::source::{self, Source};
use crate::{Failure, write_json};

const MAX_FOREIGN_SYMBOLS_NAMED: usize = 5;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    /// The words to run; with none, the file's own input
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// Also run the words in this file, one to a line
    #[arg(long = "words", value_name = "LIST")]
    list: Option<PathBuf>,
    #[command(flatten)]
    limit: Limit,
    /// Print the configuration after each step
    #[arg(long)]
    trace: bool,
    /// Print a line of JSON for each word
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct Limit {
    /// Call a Turing machine undecided after this many steps
    #[arg(long, value_name = "N", default_value_t = Budget::default().max_steps())]
    max_steps: u64,
}

#[derive(Serialize)]
pub struct Report<'a> {
    input: &'a str,
    verdict: &'static str,
    steps: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<String>>,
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
    /// Only a machine has one.
    pub run: Option<Run>,
}

impl<'a> Runner<'a> {
    pub fn new(source: &'a Source, limit: &Limit) -> Result<Self, Failure> {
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
        Ok(Self { source, tester, budget: Budget::steps(limit.max_steps) })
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

pub fn shown(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

pub fn execute(
    options: &Options,
    notation: Notation,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let source = source::open(&options.input)?;
    let list = options.list.as_deref().map(source::read_lines).transpose()?;
    let mut words: Vec<&str> = options
        .words
        .iter()
        .map(String::as_str)
        .chain(list.iter().flat_map(|list| list.lines()))
        .collect();
    let own = if words.is_empty() && list.is_none() { Some(source.heading()?.input) } else { None };
    words.extend(own.as_deref());
    let runner = Runner::new(&source, &options.limit)?;
    for word in words {
        let Answer { word, result, run } = runner.run(word)?;
        if options.json {
            let trace = run.filter(|_| options.trace).map(|run| trace_lines(&run, notation));
            write_json(out, &Report { trace, ..Report::new(word, &result) })?;
            continue;
        }
        let Some(run) = run else {
            writeln!(
                out,
                "{}: {}",
                shown(word),
                result.output.as_deref().unwrap_or(result.verdict.key())
            )?;
            continue;
        };
        let text = Typesetter::new(run.machine(), notation);
        let steps =
            result.steps.map_or(String::new(), |steps| format!(" in {}", counted(steps, "step")));
        if options.trace {
            write!(out, "{}:\n{}", shown(word), trace_text(&run, notation))?;
        } else {
            writeln!(
                out,
                "{}: {}{steps}. {}",
                shown(word),
                result.verdict.key(),
                text.verdict(&run)
            )?;
        }
        if let Some(output) = &result.output {
            let numbers = numbers_in(run.machine(), &run.output().unwrap_or_default())
                .filter(|numbers| !numbers.is_empty());
            writeln!(
                out,
                "  output: {}{}",
                shown(output),
                numbers.map_or(String::new(), |all| format!(" = {}", all.join(", ")))
            )?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
