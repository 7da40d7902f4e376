//! `deltastar run`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use deltastar_core::describe::{Notation, Typesetter, counted, numbers_in};
use deltastar_core::grammar::Grammar;
use deltastar_core::hints::hints;
use deltastar_core::{Budget, Program, Run, Trial, Verdict};
use deltastar_formats::{
    Language, LanguageDocument, Opened, TestResult, WordReader, trace_lines, trace_text,
};
use deltastar_lessons::Study;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::source::{self, Source};
use crate::{Failure, write_json};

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
    name: &'a str,
    judge: Judge<'a>,
    reader: WordReader,
    budget: Budget,
}

enum Judge<'a> {
    Machine(Program),
    /// Its automaton's steps are not the expression's, so only the verdict is reported.
    Expression(Program),
    Grammar(&'a Grammar),
    Script(Box<Study>),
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
        let (judge, symbols) = match &source.opened {
            Opened::Language(LanguageDocument { language: Language::Grammar(grammar), .. }) => {
                (Judge::Grammar(grammar), grammar.terminals())
            }
            Opened::Language(LanguageDocument {
                language: Language::Expression(expression),
                ..
            }) => {
                let machine = expression
                    .to_nfa()
                    .ok_or_else(|| Failure::about(&source.name, "the expression is too large"))?;
                (Judge::Expression(Program::new(machine)), expression.alphabet())
            }
            Opened::Script(script) if !matches!(script.kind, "lesson" | "exercise") => {
                (Judge::Script(source.study()?.into()), Vec::new())
            }
            Opened::Content(_) | Opened::Script(_) => {
                let machine = &source.document()?.machine;
                for hint in hints(&Typesetter::new(machine, Notation::default()))
                    .iter()
                    .filter(|hint| hint.is_warning)
                {
                    eprintln!("warning: {}: {}", source.name, hint.message);
                }
                (Judge::Machine(Program::new(machine.clone())), machine.readable_symbols())
            }
        };
        Ok(Self {
            name: &source.name,
            judge,
            reader: WordReader::over(&symbols),
            budget: Budget::steps(limit.max_steps),
        })
    }

    pub fn run<'w>(&self, text: &'w str) -> Result<Answer<'w>, Failure> {
        let only = |verdict, is_empty| Answer {
            word: if is_empty { "" } else { text },
            result: TestResult { verdict, steps: None, output: None },
            run: None,
        };
        let program = match &self.judge {
            Judge::Machine(program) | Judge::Expression(program) => program,
            Judge::Script(study) => {
                let result = study
                    .run(text, self.budget)
                    .map_err(|refusal| Failure::about(self.name, refusal.0))?;
                return Ok(Answer {
                    result,
                    ..only(Verdict::Undecided, self.reader.read(text).is_empty())
                });
            }
            Judge::Grammar(grammar) => {
                let word = self.reader.read(text);
                return Ok(only(grammar.decide(&word, self.budget), word.is_empty()));
            }
        };
        let no_start =
            |cause| Failure::about(self.name, format!("{cause}; add “start:” and its name"));
        let trial = self.reader.trial(program, text).map_err(no_start)?;
        let run = run_with_progress(&trial, self.budget);
        let answer = only(run.verdict(), trial.is_empty_word());
        Ok(if let Judge::Machine(_) = self.judge {
            Answer { result: TestResult::from(&run), run: Some(run), ..answer }
        } else {
            answer
        })
    }
}

fn run_with_progress(trial: &Trial, budget: Budget) -> Run {
    for symbol in trial.foreign_symbols().iter().take(5) {
        eprintln!("warning: the input symbol {symbol:?} is not in the alphabet");
    }
    let unit = if trial.machine().kind.has_tape() { "steps" } else { "symbols read" };
    let mut bar = None;
    let run = trial.run_reporting(budget, &mut |done| {
        let style = || {
            ProgressStyle::with_template("{human_pos} {msg}")
                .unwrap_or_else(|_| ProgressStyle::default_spinner())
        };
        bar.get_or_insert_with(|| ProgressBar::no_length().with_style(style()).with_message(unit))
            .set_position(done);
    });
    bar.inspect(ProgressBar::finish_and_clear);
    run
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
    let own = if words.is_empty() && list.is_none() { Some(source.words()?.0) } else { None };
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
