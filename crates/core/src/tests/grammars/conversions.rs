//! Every conversion and operation, against the language that it should give.

use proptest::prelude::*;

use super::oracles::{
    Language, any_grammar, brute_force, concatenation, grammar_of, language_of_grammar,
    language_of_machine, rewritten,
};
use crate::grammar::{Form, Grammar, Production, Repeats, Rewriter};
use crate::tests::machines::pda;
use crate::tests::seeded;
use crate::{LimitExceeded, SizeLimit, StackAcceptance};

/// Makes a chain of variables, each with two rules that start with the next. Substituting doubles
/// the rules at each link.
fn doubling_grammar(variables: &str) -> Grammar {
    let variables: Vec<_> = variables.chars().collect();
    let mut rules = Vec::new();
    for pair in variables.windows(2) {
        rules.push((pair[0], format!("{}a", pair[1])));
        rules.push((pair[0], format!("{}b", pair[1])));
    }
    rules.push((variables[variables.len() - 1], "a".to_owned()));
    grammar_of(&rules)
}

fn remove_left_recursion(rewriter: &mut Rewriter) -> Result<(), LimitExceeded> {
    rewriter.remove_left_recursion(Repeats::WithEpsilonRule)
}

#[test]
fn chomsky_form_does_not_grow_exponentially() {
    let grammar = grammar_of(&[('S', "A".repeat(40).as_str()), ('A', "a"), ('A', "")]);
    assert!(rewritten(&grammar, Rewriter::make_chomsky).productions.len() < 1500);
}

#[test]
fn greibach_form_does_not_grow_exponentially() {
    let normal = rewritten(&doubling_grammar("SABCDEFGHIJKLMNOPQRTUVW"), Rewriter::make_greibach);
    assert!(normal.is_in(Form::Greibach));
    assert!(normal.productions.len() < 200);
    assert!(normal.recognises(&vec!['a'.into(); 23]));
}

#[test]
fn greibach_form_takes_the_way_that_fits_a_low_size_limit() {
    let grammar = doubling_grammar("SABCD");
    assert!(!Rewriter::new(&grammar, SizeLimit::default()).prefers_left_corners());
    let mut rewriter = Rewriter::new(&grammar, SizeLimit::new(100));
    rewriter.make_greibach().unwrap();
    assert!(rewriter.grammar().is_in(Form::Greibach));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_rewriting_keeps_the_language(grammar in any_grammar()) {
        let simple = rewritten(&grammar, Rewriter::simplify);
        prop_assert!(!simple.productions.iter().any(Production::is_unit));
        prop_assert!(!simple.has_removable_epsilon_rule());
        let chomsky = rewritten(&grammar, Rewriter::make_chomsky);
        prop_assert!(chomsky.is_in(Form::Chomsky));
        let greibach = rewritten(&grammar, Rewriter::make_greibach);
        prop_assert!(greibach.is_in(Form::Greibach));
        let by_paull = rewritten(&simple, remove_left_recursion);
        prop_assert!(by_paull.left_recursive().is_empty());
        let by_corners = rewritten(&simple, Rewriter::build_from_left_corners);
        prop_assert!(by_corners.left_recursive().is_empty());

        let words = brute_force(&grammar);
        let others = [
            rewritten(&grammar, Rewriter::left_factor),
            rewritten(&grammar, |rewriter| rewriter.substitute(&'A'.into())),
            rewritten(&grammar, remove_left_recursion),
        ];
        for result in [simple, chomsky, greibach, by_paull, by_corners].iter().chain(&others) {
            prop_assert_eq!(&language_of_grammar(result), &words, "{:?}", result);
        }
    }

    #[test]
    fn every_pda_of_a_grammar_has_its_language(grammar in any_grammar()) {
        let words = brute_force(&grammar);
        let greibach = rewritten(&grammar, Rewriter::make_greibach);
        for machine in [grammar.top_down_pda(), grammar.bottom_up_pda(), greibach.greibach_pda()] {
            prop_assert_eq!(&language_of_machine(machine), &words);
        }
    }

    #[test]
    fn a_pda_keeps_its_language(machine in pda()) {
        let words = language_of_machine(machine.clone());
        let grammar = machine.to_grammar(SizeLimit::default()).unwrap();
        prop_assert_eq!(&language_of_grammar(&grammar), &words);
        for way in [StackAcceptance::EmptyStack, StackAcceptance::FinalState] {
            prop_assert_eq!(&language_of_machine(machine.accepting_by(way)), &words);
        }
    }

    #[test]
    fn each_operation_makes_the_language_of_its_definition(
        first in any_grammar(),
        second in any_grammar(),
    ) {
        let first_words = brute_force(&first);
        let second_words = brute_force(&second);
        let second = first.apart(&second);

        let union = Grammar::joined(&[&first, &second], &[&[0], &[1]]);
        prop_assert_eq!(language_of_grammar(&union), &first_words | &second_words);

        let product = Grammar::joined(&[&first, &second], &[&[0, 1]]);
        prop_assert_eq!(language_of_grammar(&product), concatenation(&first_words, &second_words));

        let backwards: Language =
            first_words.iter().map(|word| word.iter().rev().cloned().collect()).collect();
        prop_assert_eq!(language_of_grammar(&first.reversed()), backwards);
    }
}
