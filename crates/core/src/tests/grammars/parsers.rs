//! Earley, CYK, the listing of words and the searches, against brute force.

use std::cell::Cell;

use proptest::prelude::*;

use super::oracles::{
    Language, MAX_LENGTH, any_grammar, brute_force, count_trees, is_tree_of, language_of_grammar,
    rewritten,
};
use crate::grammar::{
    AmbiguitySearch, AmbiguousWord, Cyk, Grammar, Item, PartialDerivation, Rewriter, Side, Words,
};
use crate::tests::{seeded, short_words};
use crate::{Budget, SizeLimit, Verdict};

/// Trees are counted and derivations searched for the words up to this length.
const MAX_PARSED_LENGTH: usize = 3;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn earley_agrees_with_brute_force(grammar in any_grammar()) {
        let words = brute_force(&grammar);
        prop_assert_eq!(&language_of_grammar(&grammar), &words);
        for word in short_words(MAX_PARSED_LENGTH) {
            let parse = grammar.parse(&word, SizeLimit::default()).unwrap();
            let trees: Vec<_> = parse.tree().into_iter().chain(parse.second_tree()).collect();
            prop_assert_eq!(trees.len(), count_trees(&grammar, &word));
            prop_assert!(trees.iter().all(|tree| is_tree_of(tree, &grammar, &word)));
            prop_assert!(trees.windows(2).all(|pair| pair[0] != pair[1]));
            for member in &words {
                let shared = member.iter().zip(&word).take_while(|(a, b)| a == b).count();
                prop_assert!(shared <= parse.viable_length);
            }
        }
    }

    #[test]
    fn cyk_agrees_with_brute_force(grammar in any_grammar()) {
        let words = brute_force(&grammar);
        let normal = rewritten(&grammar, Rewriter::make_chomsky);
        for word in short_words(MAX_LENGTH) {
            let found = Cyk::new(&normal, &word).tree();
            prop_assert_eq!(found.is_some(), words.contains(&word));
            prop_assert!(found.is_none_or(|found| is_tree_of(&found.tree, &normal, &word)));
        }
    }

    #[test]
    fn the_listed_words_agree_with_brute_force(grammar in any_grammar()) {
        let expected = brute_force(&grammar);
        let mut words = Words::new(&grammar, SizeLimit::default()).unwrap();
        let lists = (0..=MAX_LENGTH).map(|length| words.of_length(length).unwrap());
        let listed: Vec<_> = lists.flatten().collect();
        prop_assert_eq!(&listed.iter().cloned().collect::<Language>(), &expected);
        prop_assert_eq!(words.count_up_to(MAX_LENGTH), Some(expected.len()));
        prop_assert_eq!(words.first(listed.len()), listed);

        if let Some(word) = words.draw(9, &mut |count| count / 2) {
            prop_assert!(word.len() == 9 && grammar.recognises(&word));
        }
        if let Some(longest) = words.longest() {
            prop_assert!((longest + 1..longest + 30).all(|length| !words.has_length(length)));
        }
    }

    #[test]
    fn a_simplified_grammar_has_a_cycle_just_if_it_is_infinite(grammar in any_grammar()) {
        let is_finite = Words::new(&grammar, SizeLimit::default()).unwrap().longest().is_some();
        let simple = rewritten(&grammar, Rewriter::simplify);
        prop_assert_eq!(simple.recursive_uses().is_empty(), is_finite);
    }

    #[test]
    fn a_search_accepts_only_words_of_the_language(grammar in any_grammar()) {
        let words = brute_force(&grammar);
        for word in short_words(MAX_PARSED_LENGTH).iter().filter(|word| !words.contains(*word)) {
            let (verdict, _) = grammar.search(word, Budget::steps(3000));
            prop_assert_ne!(verdict, Verdict::Accept);
        }
    }

    #[test]
    fn a_search_gives_a_derivation(grammar in any_grammar()) {
        let grammar = rewritten(&grammar, Rewriter::simplify);
        for word in short_words(MAX_PARSED_LENGTH) {
            let (verdict, steps) = grammar.search(&word, Budget::default());
            if !grammar.recognises(&word) {
                prop_assert_eq!(verdict, Verdict::Reject);
                continue;
            }
            prop_assert_eq!(verdict, Verdict::Accept);
            let mut derivation = PartialDerivation::new(&grammar);
            for step in steps {
                prop_assert!(grammar.derives_from(derivation.form(), &word));
                prop_assert!(derivation.take(step, usize::MAX));
            }
            prop_assert!(derivation.form().iter().map(Item::symbol).eq(&word));
            prop_assert!(is_tree_of(&derivation.growing.unwrap().tree, &grammar, &word));
        }
    }

    #[test]
    fn first_holds_the_first_symbols_of_the_words(grammar in any_grammar()) {
        let grammar = rewritten(&grammar, Rewriter::remove_unproductive);
        let sets = grammar.sets();
        let first: Vec<_> = sets.first[&grammar.start].iter().flatten().cloned().collect();
        prop_assert_eq!(first, grammar.parse(&[], SizeLimit::default()).unwrap().expected);
    }
}

#[test]
fn the_search_for_ambiguity_finds_the_first_ambiguous_word() {
    let ambiguous_count = Cell::new(0);
    let other_count = Cell::new(0);
    proptest!(seeded(100), |(grammar in any_grammar())| {
        let search = grammar.search_ambiguity(SizeLimit::default()).unwrap();
        check_search(&grammar, &search)?;
        if search.found.is_some() {
            ambiguous_count.update(|count| count + 1);
        } else if search.counts.iter().any(|&count| count > 0) {
            other_count.update(|count| count + 1);
        }
    });
    assert!(ambiguous_count.get() >= 15, "{ambiguous_count:?}");
    assert!(other_count.get() >= 15, "{other_count:?}");
}

fn check_search(grammar: &Grammar, search: &AmbiguitySearch) -> Result<(), TestCaseError> {
    let words = brute_force(grammar);
    for (length, &count) in search.counts.iter().enumerate().take(MAX_LENGTH + 1) {
        prop_assert_eq!(count, words.iter().filter(|word| word.len() == length).count());
    }

    let short = short_words(MAX_PARSED_LENGTH);
    let expected = short.iter().find(|word| count_trees(grammar, word) > 1);
    let found = search.found.as_ref().map(|found| &found.word);
    prop_assert_eq!(found.filter(|word| word.len() <= MAX_PARSED_LENGTH), expected);

    if let Some(AmbiguousWord { word, trees }) = &search.found {
        prop_assert!(trees.iter().all(|tree| is_tree_of(tree, grammar, word)));
        // The leftmost derivations agree up to their parting, and differ there.
        let shared = trees[0].shared_steps(&trees[1]);
        let [first, second] = trees.each_ref().map(|tree| {
            tree.derivation_steps(Side::Left).map(|step| step.form).collect::<Vec<_>>()
        });
        prop_assert_eq!(&first[..shared], &second[..shared]);
        prop_assert_ne!(&first[shared], &second[shared]);
    }
    Ok(())
}
