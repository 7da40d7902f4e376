//! `deltastar test`.

use std::io::{self, Write};

use deltastar_core::Verdict;
use deltastar_formats::{Test, tests_as_csv};
use serde::Serialize;

use crate::limits::MaxSteps;
use crate::output::{CommandResult, Failure, shown, status_of_check, write_json};
use crate::runner::{Answer, Report, Runner};
use crate::source;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    #[command(flatten)]
    max_steps: MaxSteps,
    /// Print a line of JSON for each test
    #[arg(long)]
    json: bool,
    /// Print the table as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

#[derive(Serialize)]
struct TestReport<'a> {
    #[serde(flatten)]
    run: Report<'a>,
    expected_verdict: Option<&'static str>,
    expected_output: Option<&'a str>,
    passed: Option<bool>,
}

pub fn execute(options: &Options, out: &mut dyn Write) -> CommandResult {
    let source = source::open(&options.input)?;
    let tests = source.heading()?.tests;
    if tests.is_empty() {
        let cause = "it has no tests; add lines such as “test: abba -> accept”";
        return Err(Failure::about(&source.name, cause));
    }

    let runner = Runner::new(&source, &options.max_steps)?;
    let mut results = Vec::new();
    let mut passes = 0;
    let mut failures = 0;
    for test in &tests {
        let answer = runner.run(&test.word)?;
        let passed = test.passes(&answer.result);
        match passed {
            Some(true) => passes += 1,
            Some(false) => failures += 1,
            None => {}
        }
        if options.json {
            let report = TestReport {
                run: Report::new(answer.word, &answer.result),
                expected_verdict: test.verdict.map(Verdict::key),
                expected_output: test.output.as_deref(),
                passed,
            };
            write_json(out, &report)?;
        } else if !options.csv {
            write_line(test, &answer, out)?;
        }
        results.push(answer.result);
    }

    if options.csv {
        write!(out, "{}", tests_as_csv(&tests, &results))?;
    } else if !options.json {
        writeln!(out, "{passes} passed, {failures} failed")?;
    }
    Ok(status_of_check(failures > 0))
}

fn write_line(test: &Test, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let word = shown(answer.word);
    let got = summary(Some(answer.result.verdict), answer.result.output.as_deref());
    match test.passes(&answer.result) {
        Some(false) => {
            let expected = summary(test.verdict, test.output.as_deref());
            writeln!(out, "FAIL {word}: {got}; expected {expected}")
        }
        Some(true) => writeln!(out, "ok   {word}: {got}"),
        None => writeln!(out, "     {word}: {got}"),
    }
}

fn summary(verdict: Option<Verdict>, output: Option<&str>) -> String {
    let mut parts = Vec::new();
    parts.extend(verdict.map(|verdict| verdict.key().to_owned()));
    parts.extend(output.map(|output| format!("output {}", shown(output))));
    parts.join(", ")
}
