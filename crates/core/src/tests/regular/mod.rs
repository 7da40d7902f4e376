//! The regular constructions, against runs of the machines that they start from.

mod arden;
mod conversions;
mod decisions;
mod minimization;
mod operations;
mod transducers;

use proptest::prelude::*;

use super::{accepts, short_words};
use crate::regular::{Dfa, Nfa, Term, witness};
use crate::{Kind, Machine, Program, SizeLimit, Symbol, Word};

/// Every word up to this length is tried.
const MAX_LENGTH: usize = 4;

fn nfa_of(machine: &Machine) -> Nfa {
    Nfa::from(machine).over(&['a'.into(), 'b'.into()])
}

fn dfa_of(machine: &Machine) -> Dfa {
    nfa_of(machine).determinize(SizeLimit::default()).unwrap()
}

fn nfa_of_term(term: &Term) -> Nfa {
    Nfa::from(&term.to_expression(&[]).to_nfa().unwrap())
}

/// Returns the machine's language, as a test of a word.
fn language_of(machine: &Machine) -> impl Fn(&[Symbol]) -> bool + use<> {
    let program = Program::new(machine.clone());
    move |word| accepts(&program, word)
}

/// Checks that `result` accepts just the short words that are `expected`.
fn check_language(result: &Nfa, expected: impl Fn(&[Symbol]) -> bool) -> Result<(), TestCaseError> {
    let is_accepted = language_of(&result.to_machine(Kind::Nfa));
    for word in short_words(MAX_LENGTH) {
        prop_assert_eq!(is_accepted(&word), expected(&word), "{:?}", word);
    }
    Ok(())
}

/// Returns a word of any length that only one of the two accepts.
fn difference(first: &Nfa, second: &Nfa) -> Option<Word> {
    witness(first, second, |a, b| a != b, SizeLimit::default()).unwrap()
}
