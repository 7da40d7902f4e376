//! Judging by the test words of an exercise.

use deltastar_core::Verdict;
use deltastar_core::describe::counted;
use deltastar_core::language::MeteredRecognizer;
use deltastar_formats::{Test, TestResult, WordReader};

use crate::findings::{Findings, fingerprint};

/// Records the answer's mistakes, and returns whether it passes each test that expects something.
pub fn run(answer: &mut MeteredRecognizer, tests: &[Test], findings: &mut Findings) -> Vec<bool> {
    let reader = WordReader::over(&answer.alphabet);
    let mut passed = Vec::new();
    for test in tests.iter().filter(|test| test.expects_something()) {
        let word = reader.read(&test.word);
        let mut result = if answer.is_spent() {
            Verdict::Undecided.into()
        } else {
            TestResult::from(&answer.decide(&word))
        };
        // A word on which a machine runs for ever is not in its language either.
        if result.verdict == Verdict::Loop && test.verdict == Some(Verdict::Reject) {
            result.verdict = Verdict::Reject;
        }
        let passes = test.passes(&result) == Some(true);
        passed.push(passes);
        if passes {
            continue;
        }
        if result.verdict == Verdict::Undecided {
            findings.record_undecided(&word);
        } else if test.verdict.is_some_and(|wanted| wanted != result.verdict) {
            findings.record_wrong_verdict(&word, result.verdict == Verdict::Accept);
        } else {
            findings.record_wrong_output(&word, result.output.as_deref(), test.output.as_deref());
        }
    }
    if findings.looping.is_none() {
        findings.looping = answer.looping.take();
    }
    passed
}

/// Adds the tests to the basis of the judgement. Without a solution, the score rests on them too.
pub fn count_in(passed: &[bool], has_solution: bool, findings: &mut Findings) {
    if !has_solution {
        let passes = passed.iter().filter(|passes| **passes).count();
        findings.likeness = passes as f64 / passed.len() as f64;
        findings.fingerprint = fingerprint(passed);
    }
    if !passed.is_empty() && !findings.is_exact {
        let only = if has_solution { "" } else { "only " };
        findings.basis.push(format!("{only}on {}", counted(passed.len() as u64, "test word")));
    }
}
