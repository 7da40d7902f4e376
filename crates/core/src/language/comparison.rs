//! Whether two languages are equal: exactly where both are regular, and otherwise on all short
//! words.

use super::description::{Language, LanguageError};
use super::metered::MeteredRecognizer;
use super::survey::{Survey, Which, Witness};
use crate::regular::witness;
use crate::transducers::{Transducer, first_difference};
use crate::{SizeLimit, Word};

#[derive(Clone, Debug, PartialEq)]
pub enum Comparison {
    Equal,
    /// The witness is a shortest one.
    Different(Witness),
    /// Two transducers write different things for this word, and for no shorter one.
    DifferentOutput(Word),
    /// They agree on all words up to this length, but for any on which one gave no verdict.
    NoDifferenceFound {
        length: usize,
        /// The first word without a verdict.
        undecided: Option<Word>,
    },
}

pub fn compare(
    first: Language,
    second: Language,
    limit: SizeLimit,
) -> Result<Comparison, LanguageError> {
    if first.is_regular() && second.is_regular() {
        return compare_regular(first, second, limit);
    }
    if first.is_transducer() || second.is_transducer() {
        return compare_outputs(first, second).ok_or(LanguageError::OutputsNotComparable);
    }
    let survey = survey(first, second, limit, &|survey| survey.difference().is_some())?;
    Ok(match survey.difference() {
        Some(witness) => Comparison::Different(witness),
        None => {
            Comparison::NoDifferenceFound { length: survey.length(), undecided: survey.undecided }
        }
    })
}

/// Surveys two languages over the symbols of both, until the survey `is_enough`.
pub fn survey(
    first: Language,
    second: Language,
    limit: SizeLimit,
    is_enough: &dyn Fn(&Survey) -> bool,
) -> Result<Survey, LanguageError> {
    let mut first = MeteredRecognizer::with_word_lists(first, limit)?;
    let mut second = MeteredRecognizer::with_word_lists(second, limit)?;
    let alphabet = [&first.alphabet[..], &second.alphabet].concat();
    Ok(Survey::take(&mut first, &mut second, &alphabet, limit, is_enough))
}

fn compare_regular(
    first: Language,
    second: Language,
    limit: SizeLimit,
) -> Result<Comparison, LanguageError> {
    let first = first.to_nfa()?;
    let second = second.to_nfa()?;
    let differs = |in_first, in_second| in_first != in_second;
    let Some(word) = witness(&first, &second, differs, limit)? else {
        return Ok(Comparison::Equal);
    };
    let accepted_by = if first.accepts(&word) { Which::First } else { Which::Second };
    Ok(Comparison::Different(Witness { word, accepted_by }))
}

/// Returns `None` unless both are deterministic transducers.
fn compare_outputs(first: Language, second: Language) -> Option<Comparison> {
    let first = Transducer::of(first.machine()?)?;
    let second = Transducer::of(second.machine()?)?;
    Some(match first_difference(&first, &second) {
        Some(word) => Comparison::DifferentOutput(word),
        None => Comparison::Equal,
    })
}
