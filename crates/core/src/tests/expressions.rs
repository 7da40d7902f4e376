//! Expressions against their definitions.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;

use crate::regular::*;
use crate::{Budget, Program, SizeLimit, Symbol, Verdict};

const LONGEST: usize = 4;
type Words = BTreeSet<String>;

fn joined(first: &Words, second: &Words) -> Words {
    first
        .iter()
        .flat_map(|a| second.iter().map(move |b| format!("{a}{b}")))
        .filter(|word| word.len() <= LONGEST)
        .collect()
}

fn power(words: &Words, times: usize) -> Words {
    (0..times).fold([String::new()].into(), |all, _| joined(&all, words))
}

/// An expression with its short words, worked out from the definitions.
pub fn expression() -> impl Strategy<Value = (Vec<Operation>, Words)> {
    use Operation::*;
    let letter =
        |letter: char| (Read(crate::Read::Word(vec![letter.into()])), vec![letter.to_string()]);
    let leaves = vec![
        letter('a'),
        letter('b'),
        (Any, vec!["a".into(), "b".into()]),
        (Nothing, vec![]),
        (Read(crate::Read::EMPTY), vec![String::new()]),
    ];
    select(leaves)
        .prop_map(|(leaf, words)| (vec![leaf], words.into_iter().collect()))
        .prop_recursive(4, 16, 2, |inner| {
            let operations = vec![
                Union,
                Concatenation,
                Concatenation,
                Star,
                Plus,
                Optional,
                Power(0),
                Power(2),
                Power(3),
            ];
            (inner.clone(), inner, select(operations)).prop_map(
                |((mut postfix, a), (second, b), operation): (
                    (Vec<_>, Words),
                    (Vec<_>, Words),
                    _,
                )| {
                    let powers = |times: std::ops::RangeInclusive<usize>| {
                        times.flat_map(|times| power(&a, times)).collect()
                    };
                    let words = match operation {
                        Union => &a | &b,
                        Concatenation => joined(&a, &b),
                        Power(times) => power(&a, times),
                        Optional => powers(0..=1),
                        _ => powers(usize::from(operation == Plus)..=LONGEST),
                    };
                    postfix.extend(
                        second
                            .into_iter()
                            .filter(|_| matches!(operation, Union | Concatenation))
                            .chain([operation.clone()]),
                    );
                    (postfix, words)
                },
            )
        })
}

proptest! {
        #![proptest_config(crate::tests::seeded(400))]

        #[test]
        fn the_automaton_accepts_the_words_of_the_expression((postfix, words) in expression()) {
            let program = Program::new(Expression { postfix, declared_alphabet: vec!['a'.into(), 'b'.into()] }.to_nfa().unwrap());
            for word in power(&["", "a", "b"].map(String::from).into(), LONGEST) {
                let verdict = program.on(&Vec::from_iter(word.chars().map(Symbol::from))).unwrap().run(Budget::default()).verdict();
                prop_assert_eq!(verdict == Verdict::Accept, words.contains(&word), "{}", word);
            }
        }

    #[test]
    fn every_identity_keeps_the_language_and_simplifying_ends((postfix, _) in expression()) {
        let alphabet: Vec<Symbol> = vec!['a'.into(), 'b'.into()];
        let nfa = |term: &Term| Nfa::from(&term.to_expression(&alphabet).to_nfa().unwrap());
        let expression = Expression { postfix, declared_alphabet: alphabet.clone() };
        let (original, mut term) = (Nfa::from(&expression.to_nfa().unwrap()), Term::of(&expression).unwrap());
        let mut simplifier = Simplifier::default();
        while let Some((next, rewrite)) = simplifier.step(&term) {
            prop_assert!(next.weight() < term.weight());
            prop_assert_eq!(witness(&original, &nfa(&next), |a, b| a != b, SizeLimit::default()), Ok(None), "{}", rewrite.identity);
            term = next;
        }
    }
}
