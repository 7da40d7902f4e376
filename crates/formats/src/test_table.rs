//! The test words saved in a document: judging them, pasting them in, and exporting their results.

use deltastar_core::language::Decision;
use deltastar_core::{Machine, Run, Verdict};
use serde::{Deserialize, Serialize};

use crate::words::{is_empty_word, spell};

/// A spreadsheet takes a cell that starts with one of these for a formula, unless an apostrophe
/// stands before it.
pub(crate) const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// A word, with the verdict and the output that are expected of it, if any.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Test {
    /// The word as it was typed.
    pub word: String,
    pub verdict: Option<Verdict>,
    pub output: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TestResult {
    pub verdict: Verdict,
    pub steps: Option<u64>,
    pub output: Option<String>,
}

impl From<&Run> for TestResult {
    fn from(run: &Run) -> Self {
        Self {
            verdict: run.verdict(),
            steps: run.steps(),
            output: run.output().map(|output| spell(&output)),
        }
    }
}

impl From<&Decision> for TestResult {
    fn from(decision: &Decision) -> Self {
        match &decision.run {
            Some(run) => run.into(),
            None => decision.verdict.into(),
        }
    }
}

impl From<Verdict> for TestResult {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, steps: None, output: None }
    }
}

impl Test {
    pub fn expects_something(&self) -> bool {
        self.verdict.is_some() || self.output.is_some()
    }

    /// Tells whether the result is as expected, or returns `None` if the test expects nothing. An
    /// undecided run passes no test.
    pub fn passes(&self, result: &TestResult) -> Option<bool> {
        if !self.expects_something() {
            return None;
        }
        let verdict_fits = self.verdict.is_none_or(|expected| expected == result.verdict);
        let output_fits = match (&self.output, &result.output) {
            (None, _) => true,
            (Some(_), None) => false,
            (Some(expected), Some(output)) => is_expected_output(output, expected),
        };
        Some(verdict_fits && output_fits)
    }
}

/// The expected output may name the empty word, or have spaces between its symbols.
fn is_expected_output(output: &str, expected: &str) -> bool {
    output == expected
        || (output.is_empty() && is_empty_word(expected))
        || output == expected.replace(char::is_whitespace, "")
}

pub(crate) fn verdict_named(name: &str) -> Option<Verdict> {
    match name.trim().to_ascii_lowercase().as_str() {
        "accept" | "accepts" | "accepted" | "yes" | "true" | "✓" => Some(Verdict::Accept),
        "reject" | "rejects" | "rejected" | "no" | "false" | "✗" => Some(Verdict::Reject),
        "loop" | "loops" | "loops forever" => Some(Verdict::Loop),
        _ => None,
    }
}

/// Reads a pasted list or spreadsheet range: a word to a line, then optionally a verdict and an
/// output.
///
/// Commas separate words unless the machine reads them. If it has no output, a column of `1` and
/// `0` holds verdicts.
pub fn pasted_tests(text: &str, machine: &Machine) -> Vec<Test> {
    let reads_commas =
        machine.readable_symbols().iter().any(|symbol| symbol.as_str().contains(','));
    let mut tests = Vec::new();
    let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    for (index, line) in lines.enumerate() {
        if index == 0 && is_heading(line) {
            continue;
        }
        let test = pasted_test(line, machine);
        if reads_commas || test.word.is_empty() {
            tests.push(test);
            continue;
        }
        for word in test.word.split(',').map(str::trim) {
            if !word.is_empty() {
                tests.push(Test { word: word.to_owned(), ..test.clone() });
            }
        }
    }
    tests
}

fn is_heading(line: &str) -> bool {
    let first_cell = line.split(['\t', ',', ';']).next().unwrap_or_default();
    let first_cell = first_cell.trim().to_ascii_lowercase();
    matches!(first_cell.as_str(), "word" | "words" | "input" | "inputs" | "string")
}

/// Reads one line. The first cell that can be a verdict counts, and so does the first output.
fn pasted_test(line: &str, machine: &Machine) -> Test {
    let has_output = machine.kind.is_transducer() || machine.kind.has_tape();
    let cells = pasted_cells(line);
    let mut test = Test { word: cells[0].trim().to_owned(), ..Test::default() };
    for cell in &cells[1..] {
        let cell = cell.trim();
        let verdict = match cell {
            "1" if !has_output => Some(Verdict::Accept),
            "0" if !has_output => Some(Verdict::Reject),
            _ => verdict_named(cell),
        };
        if verdict.is_some() {
            test.verdict = test.verdict.or(verdict);
        } else if has_output && !cell.is_empty() && test.output.is_none() {
            test.output = Some(cell.to_owned());
        }
    }
    test
}

/// Returns the word on a line, and then the cells that say what is expected.
fn pasted_cells(line: &str) -> Vec<&str> {
    if line.contains('\t') {
        return line.split('\t').collect();
    }
    if let Some((word, expected)) = line.rsplit_once("->").or_else(|| line.rsplit_once('→')) {
        return vec![word, expected];
    }
    // Commas and spaces may belong to the word, so they split only before a verdict.
    match line.trim_end().rsplit_once([',', ';', ' ']) {
        Some((word, last)) if verdict_named(last).is_some() => {
            vec![word.trim_end().trim_end_matches([',', ';', ':']), last]
        }
        _ => vec![line],
    }
}

pub fn tests_as_csv(tests: &[Test], results: &[TestResult]) -> String {
    let mut csv =
        String::from("word,expected verdict,expected output,verdict,output,steps,passed\r\n");
    for (test, result) in tests.iter().zip(results) {
        let steps = result.steps.map(|steps| steps.to_string());
        let cells = [
            Some(test.word.as_str()),
            test.verdict.map(Verdict::key),
            test.output.as_deref(),
            Some(result.verdict.key()),
            result.output.as_deref(),
            steps.as_deref(),
            test.passes(result).map(|passed| if passed { "yes" } else { "no" }),
        ];
        csv += &cells.map(|cell| csv_cell(cell.unwrap_or_default())).join(",");
        csv += "\r\n";
    }
    csv
}

/// Writes a cell so that a spreadsheet reads it as text, and never runs it as a formula.
pub fn csv_cell(text: &str) -> String {
    let looks_like_formula =
        text.trim_start().starts_with(FORMULA_SIGNS) || text.starts_with(['\t', '\r']);
    let guard = if looks_like_formula { "'" } else { "" };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
