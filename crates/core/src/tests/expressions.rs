//! Expressions against their definitions.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use proptest::prelude::*;
use proptest::sample::select;

use super::{accepts, seeded, short_words};
use crate::regular::{Expression, Nfa, Operation, Simplifier, Term, witness};
use crate::{Program, Read, SizeLimit, Symbol};

/// Every word up to this length is tried.
const MAX_LENGTH: usize = 4;

type Words = BTreeSet<String>;

/// An expression with its short words, which are worked out from the definitions.
#[derive(Clone, Debug)]
struct Example {
    postfix: Vec<Operation>,
    words: Words,
}

impl Example {
    fn leaf(operation: Operation, words: &[&str]) -> Self {
        Self { postfix: vec![operation], words: words.iter().map(|&word| word.into()).collect() }
    }

    /// Applies `operation`. One that has a single operand ignores `second`.
    fn combined(self, second: Self, operation: Operation) -> Self {
        let words = match operation {
            Operation::Union => &self.words | &second.words,
            Operation::Concatenation => concatenation(&self.words, &second.words),
            Operation::Power(times) => powers(&self.words, times..=times),
            Operation::Optional => powers(&self.words, 0..=1),
            Operation::Plus => powers(&self.words, 1..=MAX_LENGTH),
            Operation::Star => powers(&self.words, 0..=MAX_LENGTH),
            Operation::Nothing | Operation::Read(_) | Operation::Any => unreachable!("a leaf"),
        };
        let mut postfix = self.postfix;
        if operation.operands() == 2 {
            postfix.extend(second.postfix);
        }
        postfix.push(operation);
        Self { postfix, words }
    }

    fn expression(&self) -> Expression {
        Expression { postfix: self.postfix.clone(), declared_alphabet: alphabet() }
    }
}

fn alphabet() -> Vec<Symbol> {
    vec!['a'.into(), 'b'.into()]
}

fn concatenation(first: &Words, second: &Words) -> Words {
    let mut words = Words::new();
    for prefix in first {
        words.extend(second.iter().map(|suffix| format!("{prefix}{suffix}")));
    }
    words.retain(|word| word.len() <= MAX_LENGTH);
    words
}

/// Returns the union of the powers with these `exponents`.
fn powers(words: &Words, exponents: RangeInclusive<usize>) -> Words {
    let mut union = Words::new();
    let mut power = Words::from([String::new()]);
    for exponent in 0..=*exponents.end() {
        if exponents.contains(&exponent) {
            union.extend(power.iter().cloned());
        }
        power = concatenation(&power, words);
    }
    union
}

fn example() -> impl Strategy<Value = Example> {
    use Operation::{Concatenation, Optional, Plus, Power, Star, Union};
    let letter = |letter: char| Operation::Read(Read::Word(vec![letter.into()]));
    let leaves = vec![
        Example::leaf(letter('a'), &["a"]),
        Example::leaf(letter('b'), &["b"]),
        Example::leaf(Operation::Any, &["a", "b"]),
        Example::leaf(Operation::Nothing, &[]),
        Example::leaf(Operation::Read(Read::EMPTY), &[""]),
    ];
    select(leaves).prop_recursive(4, 16, 2, |operand| {
        let mut operations = vec![Union, Concatenation, Concatenation, Star, Plus, Optional];
        operations.extend([Power(0), Power(2), Power(3)]);
        (operand.clone(), operand, select(operations))
            .prop_map(|(first, second, operation)| first.combined(second, operation))
    })
}

fn nfa_of(expression: &Expression) -> Nfa {
    Nfa::from(&expression.to_nfa().unwrap())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_automaton_accepts_the_words_of_the_expression(example in example()) {
        let program = Program::new(example.expression().to_nfa().unwrap());
        for word in short_words(MAX_LENGTH) {
            let text: String = word.iter().map(Symbol::as_str).collect();
            prop_assert_eq!(accepts(&program, &word), example.words.contains(&text), "{}", text);
        }
    }

    #[test]
    fn a_rule_that_reads_something_comes_from_a_leaf_that_reads_it(example in example()) {
        let expression = example.expression();
        let thompson = expression.thompson().unwrap();
        let origins = thompson.rule_origins(&expression);
        prop_assert_eq!(origins.len(), thompson.machine.rules.len());
        for (rule, origin) in thompson.machine.rules.iter().zip(origins) {
            let read = rule.label.read().unwrap();
            match &expression.postfix[origin] {
                Operation::Read(expected) => prop_assert_eq!(read, expected),
                Operation::Any => prop_assert_eq!(read.len(), 1),
                _ => prop_assert!(read.is_empty()),
            }
        }
    }

    #[test]
    fn every_identity_keeps_the_language_and_simplifying_ends(example in example()) {
        let original = nfa_of(&example.expression());
        let mut term = Term::of(&example.expression()).unwrap();
        let mut simplifier = Simplifier::default();
        while let Some((next, rewrite)) = simplifier.step(&term) {
            prop_assert!(next.weight() < term.weight());
            let simpler = nfa_of(&next.to_expression(&alphabet()));
            let difference = witness(&original, &simpler, |a, b| a != b, SizeLimit::default());
            prop_assert_eq!(difference, Ok(None), "{}", rewrite.identity);
            term = next;
        }
    }
}
