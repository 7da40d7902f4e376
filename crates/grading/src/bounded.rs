//! Judging where no algorithm can do it for all words: on all short ones, and on longer ones that
//! are drawn from both sides.

use deltastar_core::describe::counted;
use deltastar_core::language::{Language, MeteredRecognizer, Survey};
use deltastar_core::{SizeLimit, Verdict, Word};
use deltastar_formats::Test;

use crate::error::Result;
use crate::findings::Findings;
use crate::long_words;
use crate::sweep::Sides;

pub fn compare(
    answer: Language,
    solution: Language,
    tests: &[Test],
    compares_tapes: bool,
    size_limit: SizeLimit,
) -> Result<Findings> {
    let mut sides = Sides {
        answer: MeteredRecognizer::with_word_lists(answer, size_limit)?,
        solution: MeteredRecognizer::with_word_lists(solution, size_limit)?,
        compares_output: compares_tapes || solution.is_transducer(),
    };
    let mut findings = Findings::default();
    let sweep = sides.sweep(&mut findings);
    findings.likeness = sweep.likeness;
    findings.fingerprint = sweep.fingerprint;

    let mut length = sweep.length;
    if !sides.compares_output && !sides.answer.is_spent() {
        length = length.max(compare_word_lists(&mut sides, size_limit, &mut findings));
    }

    sides.answer.refresh();
    sides.solution.refresh();
    let mut tried = 0;
    for word in longer_words(&mut sides, length, tests) {
        if sides.is_spent() || sides.compare_on(&word, &mut findings) == Verdict::Undecided {
            break;
        }
        tried += 1;
    }

    findings.basis = vec![
        format!("on all words up to length {length}"),
        format!("on {} drawn from both sides", counted(tried, "longer word")),
    ];
    findings.looping = sides.answer.looping;
    Ok(findings)
}

/// Lists the words of both, which reaches much further than trying them all, and covers symbols
/// that only the answer has. Returns the length that it reached.
fn compare_word_lists(sides: &mut Sides, size_limit: SizeLimit, findings: &mut Findings) -> usize {
    let alphabet = sides.solution.alphabet.clone();
    let has_both_faults =
        |survey: &Survey| survey.only_in_first.is_some() && survey.only_in_second.is_some();
    let survey = Survey::take(
        &mut sides.answer,
        &mut sides.solution,
        &alphabet,
        size_limit,
        &has_both_faults,
    );
    if let Some(word) = &survey.only_in_first {
        findings.record_wrong_verdict(word, true);
    }
    if let Some(word) = &survey.only_in_second {
        findings.record_wrong_verdict(word, false);
    }
    survey.length()
}

/// Draws words longer than `length` from both sides, shortest first.
fn longer_words(sides: &mut Sides, length: usize, tests: &[Test]) -> Vec<Word> {
    let mut words = long_words::draw(&mut sides.solution, length, tests);
    words.extend(long_words::draw(&mut sides.answer, length, &[]));
    // A Turing machine's alphabet may hold its markers, which are no fair input.
    if sides.answer.words.is_none() {
        words.retain(|word| word.iter().all(|symbol| sides.solution.alphabet.contains(symbol)));
    }
    words.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    words.dedup();
    words
}
