//! The test words saved in a document: judging them, pasting them in, and exporting their results.

use deltastar_core::language::Decision;
use deltastar_core::{Machine, Run, Verdict};
use serde::{Deserialize, Serialize};

use crate::spell;
use crate::words::is_empty_word;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Test {
    /// As typed.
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
        decision.run.as_ref().map_or(decision.verdict.into(), Self::from)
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

    /// `None` if the test expects nothing. An undecided run passes no test.
    pub fn passes(&self, result: &TestResult) -> Option<bool> {
        let squeezed = |text: &str| text.replace(char::is_whitespace, "");
        let output_fits = |expected: &String| {
            result.output.as_ref().is_some_and(|output| {
                output == expected
                    || (output.is_empty() && is_empty_word(expected))
                    || (!output.contains(char::is_whitespace) && *output == squeezed(expected))
            })
        };
        let checks = [
            self.verdict.map(|expected| expected == result.verdict),
            self.output.as_ref().map(output_fits),
        ];
        checks.into_iter().flatten().reduce(|a, b| a && b)
    }
}

pub(crate) fn verdict_named(name: &str) -> Option<Verdict> {
    match name.trim().to_ascii_lowercase().as_str() {
        "accept" | "accepts" | "accepted" | "yes" | "true" | "✓" => Some(Verdict::Accept),
        "reject" | "rejects" | "rejected" | "no" | "false" | "✗" => Some(Verdict::Reject),
        "loop" | "loops" | "loops forever" => Some(Verdict::Loop),
        _ => None,
    }
}

/// Reads a pasted list or spreadsheet range: a word to a line, then optionally a verdict and an output.
///
/// Commas separate words unless the machine reads them. If it has no output, a column of `1` and `0` holds verdicts.
pub fn pasted_tests(text: &str, machine: &Machine) -> Vec<Test> {
    let has_output = machine.kind.is_transducer() || machine.kind.has_tape();
    let reads_commas =
        machine.readable_symbols().iter().any(|symbol| symbol.as_str().contains(','));
    let one_for_each_word = |test: Test| {
        let words = test
            .word
            .split(|c| c == ',' && !reads_commas)
            .map(str::trim)
            .filter(|word| !word.is_empty() || test.word.is_empty());
        Vec::from_iter(words.map(|word| Test { word: word.to_owned(), ..test.clone() }))
    };
    let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let is_heading = |line: &&str| {
        let first =
            line.split(['\t', ',', ';']).next().unwrap_or_default().trim().to_ascii_lowercase();
        matches!(first.as_str(), "word" | "words" | "input" | "inputs" | "string")
    };
    let mut lines = lines.peekable();
    lines.next_if(is_heading);
    lines.map(|line| pasted_test(line, has_output)).flat_map(one_for_each_word).collect()
}

fn pasted_test(line: &str, has_output: bool) -> Test {
    let cells: Vec<&str> = if line.contains('\t') {
        line.split('\t').collect()
    } else if let Some((word, expected)) = line.rsplit_once("->").or_else(|| line.rsplit_once('→'))
    {
        vec![word, expected]
    } else {
        // Commas and spaces may belong to the word, so they split only before a verdict.
        let last = line
            .trim_end()
            .rsplit_once([',', ';', ' '])
            .filter(|(_, last)| verdict_named(last).is_some());
        last.map_or(vec![line], |(word, verdict)| {
            vec![word.trim_end().trim_end_matches([',', ';', ':']), verdict]
        })
    };
    let mut test = Test { word: cells[0].trim().to_owned(), ..Test::default() };
    for cell in cells[1..].iter().map(|cell| cell.trim()).filter(|cell| !cell.is_empty()) {
        match (verdict_named(cell), cell) {
            (Some(verdict), _) => _ = test.verdict.get_or_insert(verdict),
            (None, _) if has_output => _ = test.output.get_or_insert_with(|| cell.to_owned()),
            (None, "1") => _ = test.verdict.get_or_insert(Verdict::Accept),
            (None, "0") => _ = test.verdict.get_or_insert(Verdict::Reject),
            (None, _) => {}
        }
    }
    test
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

pub fn csv_cell(text: &str) -> String {
    // A spreadsheet would take these for the start of a formula.
    let guard =
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
    if text.contains([',', ';', '"', '\n', '\r', '\t']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
