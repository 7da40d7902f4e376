//! Runs an answer and its solution side by side on every short word.

use deltastar_core::budgets::comparison::{SURVEY_LENGTH, WORDS_SWEPT_PER_LENGTH};
use deltastar_core::language::{MeteredRecognizer, words_of_length};
use deltastar_core::{Symbol, Verdict};
use deltastar_formats::TestResult;

use crate::findings::{Findings, fingerprint};

/// A score looks at the words up to this length.
pub const MAX_SCORED_LENGTH: usize = 10;

/// An answer and its solution.
pub struct Sides<'a> {
    pub answer: MeteredRecognizer<'a>,
    pub solution: MeteredRecognizer<'a>,
    /// Whether what they write must agree too.
    pub compares_output: bool,
}

/// How an answer does on one word.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Right,
    Wrong,
    /// The word is not in question: both reject it, or the solution leaves it open.
    NotCounted,
}

/// The words of one length that are in question, and how many of them the answer gets right.
/// They are floats because an exact count can be astronomical.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub right: f64,
    pub in_question: f64,
}

pub struct Sweep {
    /// Every word up to this length was run.
    pub length: usize,
    pub likeness: f64,
    pub fingerprint: u64,
}

/// Returns the mean share of right words, over the lengths that have any in question.
pub fn likeness(tallies: &[Tally]) -> f64 {
    let mut shares = Vec::new();
    for tally in tallies.iter().take(MAX_SCORED_LENGTH + 1) {
        if tally.in_question > 0.0 {
            shares.push(tally.right / tally.in_question);
        }
    }
    shares.iter().sum::<f64>() / shares.len().max(1) as f64
}

impl Sides<'_> {
    pub fn is_spent(&self) -> bool {
        self.answer.is_spent() || self.solution.is_spent()
    }

    /// Records any mistake on this word, and returns the answer's verdict.
    pub fn compare_on(&mut self, word: &[Symbol], findings: &mut Findings) -> Verdict {
        let given = TestResult::from(&self.answer.decide(word));
        self.standing(word, &given, findings);
        given.verdict
    }

    fn standing(
        &mut self,
        word: &[Symbol],
        given: &TestResult,
        findings: &mut Findings,
    ) -> Standing {
        let wanted = TestResult::from(&self.solution.decide(word));
        let accepts = given.verdict == Verdict::Accept;
        let should_accept = wanted.verdict == Verdict::Accept;
        // What a machine that computes a function does on other words is left open.
        let computes = self.compares_output && !self.solution.language().is_transducer();
        if wanted.verdict == Verdict::Undecided || (computes && !should_accept) {
            return Standing::NotCounted;
        }
        if given.verdict == Verdict::Undecided {
            findings.record_undecided(word);
        } else if accepts != should_accept {
            findings.record_wrong_verdict(word, accepts);
        } else if !accepts {
            return Standing::NotCounted;
        } else if self.compares_output && given.output != wanted.output {
            findings.record_wrong_output(word, given.output.as_deref(), wanted.output.as_deref());
        } else {
            return Standing::Right;
        }
        Standing::Wrong
    }

    /// Runs both on every word, up to the length at which there are too many.
    pub fn sweep(&mut self, findings: &mut Findings) -> Sweep {
        let alphabet = self.solution.alphabet.clone();
        let mut tallies = Vec::new();
        let mut results = Vec::new();
        'lengths: for length in 0..=SURVEY_LENGTH {
            let count = alphabet.len().checked_pow(length as u32);
            if count.is_none_or(|count| count > WORDS_SWEPT_PER_LENGTH) {
                break;
            }
            let mut tally = Tally::default();
            for word in words_of_length(&alphabet, length) {
                if self.is_spent() {
                    break 'lengths;
                }
                let given = TestResult::from(&self.answer.decide(&word));
                let standing = self.standing(&word, &given, findings);
                if standing == Standing::Right {
                    tally.right += 1.0;
                }
                if standing != Standing::NotCounted {
                    tally.in_question += 1.0;
                }
                let output = given.output.filter(|_| self.compares_output);
                results.push((given.verdict == Verdict::Accept, output));
            }
            tallies.push(tally);
        }
        Sweep {
            length: tallies.len().saturating_sub(1),
            likeness: likeness(&tallies),
            fingerprint: fingerprint(results),
        }
    }
}
