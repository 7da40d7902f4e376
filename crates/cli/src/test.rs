//! `deltastar test`.

use std::io::Write;
use std::process::ExitCode;

use deltastar_core::Verdict;
use deltastar_formats::tests_as_csv;
use serde::Serialize;

use crate::run::{Answer, Limit, Report, Runner, shown};
use crate::{Failure, source, write_json};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    input: source::Input,
    #[command(flatten)]
    limit: Limit,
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

fn summary(verdict: Option<Verdict>, output: Option<&str>) -> String {
    let output = output.map(|output| format!("output {}", shown(output)));
    Vec::from_iter(verdict.map(Verdict::key).into_iter().chain(output.as_deref())).join(", ")
}

pub fn execute(options: &Options, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let source = source::open(&options.input)?;
    let tests = &source.heading()?.tests;
    if tests.is_empty() {
        return Err(Failure::about(
            &source.name,
            "it has no tests; add lines such as “test: abba -> accept”",
        ));
    }
    let runner = Runner::new(&source, &options.limit)?;
    let mut results = Vec::new();
    for test in tests {
        let Answer { word, result, .. } = runner.run(&test.word)?;
        let (passed, expected_output) = (test.passes(&result), test.output.as_deref());
        if options.json {
            let expected_verdict = test.verdict.map(Verdict::key);
            write_json(
                out,
                &TestReport {
                    run: Report::new(word, &result),
                    expected_verdict,
                    expected_output,
                    passed,
                },
            )?;
        } else if !options.csv {
            let got = summary(Some(result.verdict), result.output.as_deref());
            match passed {
                Some(false) => writeln!(
                    out,
                    "FAIL {}: {got}; expected {}",
                    shown(word),
                    summary(test.verdict, expected_output)
                )?,
                Some(true) => writeln!(out, "ok   {}: {got}", shown(word))?,
                None => writeln!(out, "     {}: {got}", shown(word))?,
            }
        }
        results.push(result);
    }
    let count = |outcome| {
        tests
            .iter()
            .zip(&results)
            .filter(|(test, result)| test.passes(result) == Some(outcome))
            .count()
    };
    if options.csv {
        write!(out, "{}", tests_as_csv(tests, &results))?;
    } else if !options.json {
        writeln!(out, "{} passed, {} failed", count(true), count(false))?;
    }
    Ok(ExitCode::from(u8::from(count(false) > 0)))
}
