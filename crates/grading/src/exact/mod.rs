//! Judging on all words: regular languages, and deterministic Moore and Mealy machines.

mod hint;
mod regular;

use deltastar_core::SizeLimit;
use deltastar_core::language::{Language, MeteredRecognizer};
use deltastar_core::transducers::{Transducer, first_difference};

pub use self::regular::fewest_states;
use crate::error::Result;
use crate::findings::Findings;
use crate::sweep::Sides;

/// Compares an answer with its solution on all words, or returns `None` where that cannot be done.
pub fn compare(
    answer: Language,
    solution: Language,
    size_limit: SizeLimit,
) -> Result<Option<Findings>> {
    let mut findings = if let Some(findings) = compare_transducers(answer, solution)? {
        findings
    } else if answer.is_regular() && solution.is_regular() {
        regular::compare(answer, solution, size_limit)?
    } else {
        return Ok(None);
    };
    findings.is_exact = true;
    findings.basis.push("exactly, on all words".into());
    Ok(Some(findings))
}

/// Compares the outputs of two deterministic transducers, or returns `None` if either is not one.
fn compare_transducers(answer: Language, solution: Language) -> Result<Option<Findings>> {
    let Some(given) = answer.machine().and_then(Transducer::of) else { return Ok(None) };
    let Some(wanted) = solution.machine().and_then(Transducer::of) else { return Ok(None) };
    let mut sides = Sides {
        answer: MeteredRecognizer::new(answer)?,
        solution: MeteredRecognizer::new(solution)?,
        compares_output: true,
    };
    let mut findings = Findings::default();
    if let Some(word) = first_difference(&given, &wanted) {
        sides.compare_on(&word, &mut findings);
    }
    // The short words only give the score, so the mistakes among them are not kept.
    let sweep = sides.sweep(&mut Findings::default());
    findings.likeness = sweep.likeness;
    findings.fingerprint = sweep.fingerprint;
    Ok(Some(findings))
}
