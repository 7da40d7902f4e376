//! The documented constructions, held against runs and against their own descriptions.

use super::GrammarSymbol::{Terminal, Variable};
use super::*;
use crate::language::words_of_length;
use crate::{Budget, Kind, Machine, Program, Rng, SizeLimit, Symbol, Verdict, Word};

const CASES: usize = 200;
const MAX_LENGTH: usize = 5;

fn letter(rng: &mut Rng) -> Symbol {
    ['a', 'b'][rng.below(2)].into()
}

fn short_words() -> Vec<Word> {
    let alphabet = ['a'.into(), 'b'.into()];
    (0..=MAX_LENGTH).flat_map(|length| words_of_length(&alphabet, length)).collect()
}

fn any_expression(depth: usize, rng: &mut Rng) -> RegularExpression {
    if depth == 0 {
        return match rng.below(8) {
            0 => RegularExpression::empty_set(),
            1 => RegularExpression::word(&[]),
            _ => RegularExpression::symbol(letter(rng)),
        };
    }
    let first = any_expression(depth - 1, rng);
    match rng.below(3) {
        0 => first.star(),
        1 => first.union(any_expression(depth - 1, rng)),
        _ => first.concat(any_expression(depth - 1, rng)),
    }
}

fn accepted(machine: &Machine) -> Vec<Word> {
    let program = Program::new(machine.clone());
    let mut words = short_words();
    words.retain(|word| {
        program.on(word).unwrap().run(Budget::default()).verdict() == Verdict::Accept
    });
    words
}

#[test]
fn the_constructions_keep_the_language() {
    let mut rng = Rng::from_seed(1);
    let limit = SizeLimit::default();
    for _ in 0..CASES {
        let expression = any_expression(3, &mut rng);
        let nfa = expression.to_automaton().unwrap();
        let dfa = determinize(&nfa, limit).unwrap();
        let minimal = minimize(&nfa, limit).unwrap();
        let back = RegularExpression::from_automaton(&nfa, limit).unwrap().to_automaton().unwrap();
        assert!(dfa.is_deterministic() && minimal.states.len() <= dfa.states.len());
        for machine in [&dfa, &minimal, &back] {
            assert_eq!(accepted(machine), accepted(&nfa), "{expression:?}");
            assert_eq!(equivalence(machine, &nfa, limit), Ok(Equivalence::Equal));
        }
    }
}

#[test]
fn a_witness_is_a_shortest_word_of_the_side_that_it_names() {
    let mut rng = Rng::from_seed(2);
    let mut witnesses = 0;
    for _ in 0..CASES {
        let first = any_expression(2, &mut rng).to_automaton().unwrap();
        let second = any_expression(2, &mut rng).to_automaton().unwrap();
        let in_first = accepted(&first);
        let in_second = accepted(&second);
        let differs = |word: &Word| in_first.contains(word) != in_second.contains(word);
        let shortest = short_words().into_iter().find(differs);
        let (word, holder) = match equivalence(&first, &second, SizeLimit::default()).unwrap() {
            Equivalence::Equal => {
                assert_eq!(shortest, None);
                continue;
            }
            Equivalence::OnlyInFirst(word) => (word, &in_first),
            Equivalence::OnlyInSecond(word) => (word, &in_second),
        };
        assert!(holder.contains(&word) && differs(&word));
        assert_eq!(shortest.map(|shortest| shortest.len()), Some(word.len()));
        witnesses += 1;
    }
    assert!(witnesses > CASES / 2);
}

#[test]
fn a_long_expression_is_written_and_a_deep_one_is_refused() {
    let long = RegularExpression::word(&vec!['a'.into(); 5000]);
    assert_eq!(long.to_text().unwrap().len(), 5000);
    let mut deep = RegularExpression::symbol('a');
    for _ in 0..20_000 {
        deep = deep.concat(RegularExpression::symbol('b')).union(RegularExpression::symbol('c'));
    }
    assert!(deep.to_text().is_err() && deep.to_automaton().is_ok());
}

#[test]
fn other_machines_are_refused() {
    let limit = SizeLimit::default();
    let pda = Machine::new(Kind::Pda);
    assert_eq!(
        minimize(&pda, limit).err(),
        Some(ConstructionError::NotAFiniteAutomaton(Kind::Pda))
    );
    let startless = Machine::new(Kind::Nfa);
    assert_eq!(determinize(&startless, limit).err(), Some(ConstructionError::NoStartState));
}

#[test]
fn chomsky_normal_form_has_the_form_and_the_language() {
    let mut rng = Rng::from_seed(3);
    let mut generated = 0;
    for _ in 0..CASES {
        let mut grammar = ContextFreeGrammar::new('S');
        for _ in 0..rng.below(7) {
            // One variable shares its name with a terminal.
            let variables = ['S', 'A', 'a'];
            let right = Vec::from_iter((0..rng.below(4)).map(|_| match rng.below(6) {
                place @ 0..3 => Variable(variables[place].into()),
                _ => Terminal(letter(&mut rng)),
            }));
            grammar.add_rule(variables[rng.below(3)], right);
        }
        let chomsky = grammar.chomsky_normal_form(SizeLimit::default()).unwrap();
        for rule in chomsky.rules() {
            let is_allowed = match rule.right[..] {
                [] => rule.left == *chomsky.start(),
                [Terminal(_)] | [Variable(_), Variable(_)] => true,
                _ => false,
            };
            assert!(is_allowed, "{rule:?} from {grammar:?}");
        }
        for word in short_words() {
            assert_eq!(chomsky.generates(&word), grammar.generates(&word), "{grammar:?}");
            generated += usize::from(grammar.generates(&word));
        }
    }
    assert!(generated > CASES / 2);
}
