//! Chooses the test words that stand in for the solution in a student's copy of an exercise.

use deltastar_core::budgets::comparison::WORDS_SWEPT_PER_LENGTH;
use deltastar_core::language::{MeteredRecognizer, words_of_length};
use deltastar_core::{Verdict, Word};
use deltastar_formats::{Test, TestResult, WordReader};

use crate::long_words;

/// Short words are below this length.
const SHORT_LENGTH: usize = 12;
/// Long words are above this one.
const LONG_LENGTH: usize = 5;
/// The near misses are made of at most this many accepted words, from among the first few hundred.
const WORDS_TO_SWAP_IN: usize = 16;
const WORDS_TRIED_FOR_SWAPS: usize = 400;

/// How many more words with each verdict are wanted.
struct Quota {
    accepted: usize,
    rejected: usize,
}

/// Returns short and longer words with the solution's results, about as many accepted as not.
pub fn of_solution(solution: &mut MeteredRecognizer, compares_tapes: bool) -> Vec<Test> {
    let alphabet = solution.alphabet.clone();
    let in_order = (0..SHORT_LENGTH).flat_map(|length| words_of_length(&alphabet, length));
    let short = Vec::from_iter(in_order.take(WORDS_SWEPT_PER_LENGTH));
    let near = near_misses(&short, solution);
    let long = long_words::draw(solution, LONG_LENGTH, &[]);

    let mut sampler = Sampler { solution, compares_tapes, tests: Vec::new() };
    sampler.take(&short, Quota { accepted: 12, rejected: 12 });
    sampler.take(&near, Quota { accepted: 0, rejected: 12 });
    sampler.take(&long, Quota { accepted: 6, rejected: 6 });
    sampler.tests
}

/// Swaps two neighbours in accepted words, since answers most often go wrong just beside the
/// language.
fn near_misses(short: &[Word], solution: &mut MeteredRecognizer) -> Vec<Word> {
    let candidates = short.iter().take(WORDS_TRIED_FOR_SWAPS);
    let accepted =
        candidates.filter(|word| !solution.is_spent() && solution.verdict(word) == Verdict::Accept);
    let mut misses = Vec::new();
    for word in accepted.take(WORDS_TO_SWAP_IN) {
        for place in 1..word.len() {
            let mut miss = word.clone();
            miss.swap(place - 1, place);
            misses.push(miss);
        }
    }
    misses
}

struct Sampler<'s, 'a> {
    solution: &'s mut MeteredRecognizer<'a>,
    compares_tapes: bool,
    tests: Vec<Test>,
}

impl Sampler<'_, '_> {
    fn take(&mut self, words: &[Word], mut quota: Quota) {
        let reader = WordReader::over(&self.solution.alphabet);
        let has_output = self.compares_tapes || self.solution.language().is_transducer();
        for word in words {
            if self.solution.is_spent() || quota.accepted + quota.rejected == 0 {
                return;
            }
            let result = TestResult::from(&self.solution.decide(word));
            let (verdict, room) = match result.verdict {
                Verdict::Accept => (Verdict::Accept, &mut quota.accepted),
                Verdict::Undecided => continue,
                // A machine that computes a function may do as it likes on other words.
                _ if self.compares_tapes => continue,
                _ => (Verdict::Reject, &mut quota.rejected),
            };
            let text = or_epsilon(reader.write(word));
            if *room == 0 || self.tests.iter().any(|test| test.word == text) {
                continue;
            }
            *room -= 1;
            let output = result.output.filter(|_| has_output && verdict == Verdict::Accept);
            self.tests.push(Test {
                word: text,
                verdict: Some(verdict),
                output: output.map(or_epsilon),
            });
        }
    }
}

fn or_epsilon(text: String) -> String {
    if text.is_empty() { "ε".to_owned() } else { text }
}
