//! Compares two regular languages by the product of their minimal DFAs.

use deltastar_core::language::Language;
use deltastar_core::regular::{Dfa, Nfa, Product, Transition};
use deltastar_core::{LimitExceeded, SizeLimit};

use super::hint::single_edit_hint;
use crate::error::Result;
use crate::findings::{Findings, fingerprint};
use crate::sweep::{MAX_SCORED_LENGTH, Tally, likeness};

/// What the answer and the solution say of the words that lead to one state of their product.
#[derive(Clone, Copy)]
struct Verdicts {
    accepts: bool,
    should_accept: bool,
}

pub fn compare(answer: Language, solution: Language, size_limit: SizeLimit) -> Result<Findings> {
    let [given, wanted] = over_sorted_alphabet(&answer.to_nfa()?, &solution.to_nfa()?);
    let given_dfa = given.determinize(size_limit)?.minimize();
    let wanted_dfa = wanted.determinize(size_limit)?.minimize();
    let Product { dfa: product, pairs } =
        given_dfa.product(&wanted_dfa, |a, b| a != b, size_limit)?;
    let mut verdicts = Vec::new();
    for (given_state, wanted_state) in pairs {
        verdicts.push(Verdicts {
            accepts: given_dfa.is_accepting(given_state),
            should_accept: wanted_dfa.is_accepting(wanted_state),
        });
    }

    let mut findings = Findings::default();
    for is_accepted in [true, false] {
        // The product is numbered breadth first, so the first such state has the first word.
        let wrong_state = product
            .state_ids()
            .find(|&state| product.is_accepting(state) && verdicts[state].accepts == is_accepted);
        if let Some(letters) = wrong_state.and_then(|state| product.word_to(state)) {
            findings.record_wrong_verdict(&given.spell(letters), is_accepted);
        }
    }
    findings.likeness = likeness(&tallies_by_length(&product, &verdicts));
    findings.fingerprint = language_fingerprint(&given_dfa);
    if !findings.mistakes.is_empty() && answer.machine().is_some() {
        findings.hint = single_edit_hint(&given, &wanted_dfa);
    }
    Ok(findings)
}

/// Returns the number of states of the minimal DFA. One that leaves out moves needs no trap.
pub fn fewest_states(nfa: &Nfa, size_limit: SizeLimit) -> Result<usize, LimitExceeded> {
    let minimal = nfa.determinize(size_limit)?.minimize();
    let is_partial = nfa.transitions().count() < nfa.states.len() * nfa.alphabet.len();
    let has_trap = minimal.state_ids().any(|state| minimal.is_trap(state));
    if is_partial && has_trap && minimal.size() > 1 {
        return Ok(minimal.size() - 1);
    }
    Ok(minimal.size())
}

/// Sorts the alphabet, so that the findings do not depend on the order of the answer's symbols.
fn over_sorted_alphabet(first: &Nfa, second: &Nfa) -> [Nfa; 2] {
    let mut alphabet = [&first.alphabet[..], &second.alphabet[..]].concat();
    alphabet.sort();
    alphabet.dedup();
    [first.over(&alphabet), second.over(&alphabet)]
}

/// Counts the words of each length without listing them, by how many lead to each state.
fn tallies_by_length(product: &Dfa, verdicts: &[Verdicts]) -> Vec<Tally> {
    let mut tallies = Vec::new();
    let mut word_counts = vec![0.0; product.size()];
    word_counts[product.start] = 1.0;
    for _ in 0..=MAX_SCORED_LENGTH {
        let count = |test: fn(Verdicts) -> bool| -> f64 {
            let states = product.state_ids().filter(|&state| test(verdicts[state]));
            states.map(|state| word_counts[state]).sum()
        };
        tallies.push(Tally {
            right: count(|verdicts| verdicts.accepts && verdicts.should_accept),
            in_question: count(|verdicts| verdicts.accepts || verdicts.should_accept),
        });

        let mut longer_counts = vec![0.0; product.size()];
        for state in product.state_ids() {
            for &to in product.row(state) {
                longer_counts[to] += word_counts[state];
            }
        }
        word_counts = longer_counts;
    }
    tallies
}

/// Hashes a minimal DFA without its trap, so that symbols that are in no word do not matter.
fn language_fingerprint(minimal: &Dfa) -> u64 {
    let trimmed = minimal.to_nfa(|_| String::new()).trimmed();
    let mut moves = Vec::new();
    for Transition { from, letter, to } in trimmed.transitions() {
        moves.push((from, &trimmed.alphabet[letter], to));
    }
    fingerprint((trimmed.accepting(), moves))
}
