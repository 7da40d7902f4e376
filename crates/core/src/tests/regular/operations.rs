//! The operations on regular languages, against their definitions.

use proptest::prelude::*;

use super::{MAX_LENGTH, check_language, dfa_of, language_of, nfa_of};
use crate::regular::witness;
use crate::tests::machines::nfa;
use crate::tests::{seeded, short_words};
use crate::{SizeLimit, Symbol, Word};

/// These say which words are in a union, an intersection and a difference.
const SET_OPERATIONS: [fn(bool, bool) -> bool; 3] = [|a, b| a || b, |a, b| a && b, |a, b| a && !b];

fn is_in_star(word: &[Symbol], is_in_language: impl Fn(&[Symbol]) -> bool) -> bool {
    // The lengths of the prefixes that are in the star.
    let mut lengths = vec![0];
    for end in 1..=word.len() {
        if lengths.iter().any(|&start| is_in_language(&word[start..end])) {
            lengths.push(end);
        }
    }
    lengths.contains(&word.len())
}

/// Returns what a and b stand for. No image is shorter than its letter, so the short words of a
/// substitution come from short words.
fn images() -> [Vec<Word>; 2] {
    let word = |text: &str| text.chars().map(Symbol::from).collect();
    [vec![word("b"), word("ab")], vec![word("aa")]]
}

fn images_of(word: &[Symbol]) -> Vec<Word> {
    let [of_a, of_b] = images();
    let mut prefixes = vec![Word::new()];
    for symbol in word {
        let endings = if symbol.as_str() == "a" { &of_a } else { &of_b };
        let mut longer = Vec::new();
        for prefix in &prefixes {
            longer.extend(endings.iter().map(|ending| [&prefix[..], ending].concat()));
        }
        prefixes = longer;
    }
    prefixes
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn products_and_witnesses_follow_their_test(first in nfa(), second in nfa()) {
        let in_first = language_of(&first);
        let in_second = language_of(&second);
        let size_limit = SizeLimit::default();
        for test in SET_OPERATIONS {
            let passes = |word: &[Symbol]| test(in_first(word), in_second(word));
            let product = dfa_of(&first).product(&dfa_of(&second), test, size_limit).unwrap();
            check_language(&product.dfa.to_numbered_nfa(), passes)?;

            let found = witness(&nfa_of(&first), &nfa_of(&second), test, size_limit).unwrap();
            let expected = short_words(MAX_LENGTH).into_iter().find(|word| passes(word));
            prop_assert_eq!(found.filter(|word| word.len() <= MAX_LENGTH), expected);
        }
    }

    #[test]
    fn a_concatenation_has_the_words_that_can_be_cut_in_two(first in nfa(), second in nfa()) {
        let in_first = language_of(&first);
        let in_second = language_of(&second);
        check_language(&nfa_of(&first).concatenation(&nfa_of(&second)), |word| {
            (0..=word.len()).any(|cut| in_first(&word[..cut]) && in_second(&word[cut..]))
        })?;
    }

    #[test]
    fn reversal_star_and_substitution_meet_their_definitions(machine in nfa()) {
        let nfa = nfa_of(&machine);
        let in_language = language_of(&machine);
        check_language(&nfa.reversed().with_new_start(), |word| {
            in_language(&word.iter().rev().cloned().collect::<Word>())
        })?;
        check_language(&nfa.star(), |word| is_in_star(word, &in_language))?;

        let mut expected = Vec::new();
        for word in short_words(MAX_LENGTH).iter().filter(|word| in_language(word)) {
            expected.extend(images_of(word));
        }
        check_language(&nfa.substituted(&images()), |word| expected.contains(&word.to_vec()))?;
    }
}
