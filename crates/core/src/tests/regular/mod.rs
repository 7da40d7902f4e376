//! The regular constructions, against runs of the machines that they start from.

use proptest::prelude::*;

use super::machines::{mealy, nfa, word};
use super::{accepts, short_words};
use crate::grammar::{Grammar, Side};
use crate::regular::*;
use crate::transducers::{mealy_to_moore, moore_to_mealy};
use crate::*;

fn over_ab(machine: &Machine) -> Nfa {
    Nfa::from(machine).over(&['a'.into(), 'b'.into()])
}

fn dfa_of(machine: &Machine) -> Dfa {
    over_ab(machine).subsets(SizeLimit::default()).unwrap().dfa
}

fn holds(result: &Nfa, expected: impl Fn(&[Symbol]) -> bool) -> Result<(), TestCaseError> {
    let program = Program::new(result.to_machine(Kind::Nfa));
    short_words(4).into_iter().try_for_each(|word| {
        prop_assert_eq!(accepts(&program, &word), expected(&word), "{:?}", word);
        Ok(())
    })
}

fn unnamed(dfa: &Dfa) -> Nfa {
    dfa.to_nfa(|state| format!("q{state}"))
}

proptest! {
    #![proptest_config(super::seeded(200))]

    #[test]
    fn each_conversion_keeps_the_language(machine in nfa()) {
        let (nfa, program, size_limit) = (over_ab(&machine), Program::new(machine.clone()), SizeLimit::default());
        let plain = nfa.without_epsilon(size_limit).unwrap();
        prop_assert!(!plain.has_epsilon_moves());
        let term = Gnfa::from(&nfa.restricted(&nfa.useful())).best_order(size_limit).unwrap().1;
        let by_grammar = |side| Nfa::from(&Grammar::of_nfa(&nfa, side).0.to_nfa().unwrap());
        let by_term = Nfa::from(&term.to_expression(&[]).to_nfa().unwrap());
        for result in [plain, unnamed(&dfa_of(&machine)), unnamed(&dfa_of(&machine).minimal()), by_term, by_grammar(Side::Right), by_grammar(Side::Left)] {
            holds(&result, |word| accepts(&program, word))?;
            prop_assert_eq!(witness(&nfa, &result, |a, b| a != b, size_limit), Ok(None));
        }
    }

    #[test]
    fn the_minimisers_agree(table in (1..14_u32).prop_flat_map(|size| prop::collection::vec((0..size, 0..size, prop::bool::weighted(0.3)), size as usize))) {
        let (next, accepting) = (table.iter().flat_map(|row| [row.0, row.1]).collect(), table.iter().map(|row| row.2).collect());
        let dfa = Dfa { alphabet: vec!['a'.into(), 'b'.into()], start: 0, next, accepting };
        let (fast, rounds, marks) = (dfa.classes(), dfa.refinements(), dfa.marks());
        for (first, second) in dfa.ids().flat_map(|second| (0..second).map(move |first| (first, second))) {
            let differ = |classes: &Vec<u32>| classes[first as usize] != classes[second as usize];
            let mark = marks.iter().find(|mark| mark.pair == (first, second));
            prop_assert_eq!(mark.is_some(), differ(&fast));
            prop_assert_eq!(mark.map(|mark| mark.word.len()), rounds.iter().position(differ));
            prop_assert!(mark.is_none_or(|mark| dfa.is_accepting(dfa.after(first, &mark.word)) != dfa.is_accepting(dfa.after(second, &mark.word))));
        }
        let twice = |nfa: Nfa| unnamed(&nfa.reversed().subsets(SizeLimit::default()).unwrap().dfa);
        prop_assert_eq!(twice(twice(unnamed(&dfa))), unnamed(&dfa.minimal()), "Brzozowski's method");
    }

    #[test]
    fn each_operation_makes_the_language_of_its_definition(first in nfa(), second in nfa()) {
        let (a, b, programs) = (over_ab(&first), over_ab(&second), [&first, &second].map(|machine| Program::new(machine.clone())));
        let [in_a, in_b] = [0, 1].map(|side| { let program = &programs[side]; move |word: &[Symbol]| accepts(program, word) });
        let tests: [fn(bool, bool) -> bool; 3] = [|a, b| a || b, |a, b| a && b, |a, b| a && !b];
        for test in tests {
            let product = dfa_of(&first).product(&dfa_of(&second), test, SizeLimit::default()).unwrap().0;
            holds(&unnamed(&product), |word| test(in_a(word), in_b(word)))?;
            let found = witness(&a, &b, test, SizeLimit::default()).unwrap();
            prop_assert_eq!(found.filter(|word| word.len() <= 4), short_words(4).into_iter().find(|word| test(in_a(word), in_b(word))));
        }
        holds(&a.followed_by(&b), |word| (0..=word.len()).any(|cut| in_a(&word[..cut]) && in_b(&word[cut..])))?;
        holds(&a.reversed().with_new_start(), |word| in_a(&Vec::from_iter(word.iter().rev().cloned())))?;
        holds(&a.starred(), |word| {
            let mut ends = vec![0];
            (1..=word.len()).for_each(|end| ends.extend(ends.iter().any(|&cut| in_a(&word[cut..end])).then_some(end)));
            ends.contains(&word.len())
        })?;
        let images = [vec![vec!['b'.into()], vec!['a'.into(), 'b'.into()]], vec![vec!['a'.into(), 'a'.into()]]];
        let image_of = |word: &Word| word.iter().fold(vec![Word::new()], |all, symbol| {
            all.iter().flat_map(|start| images[usize::from(symbol.as_str() == "b")].iter().map(move |end| [&start[..], end].concat())).collect()
        });
        let expected = Vec::from_iter(short_words(4).iter().filter(|word| in_a(word)).flat_map(image_of));
        holds(&a.substituted(&images), |word| expected.iter().any(|own| own == word))?;
    }

    #[test]
    fn a_lasso_pumps_and_a_finite_language_is_counted(machine in nfa()) {
        let (nfa, program) = (over_ab(&machine), Program::new(machine.clone()));
        let count = dfa_of(&machine).count_words();
        prop_assert_eq!(count.is_none(), nfa.lasso().is_some());
        if let Some(Lasso(paths)) = nfa.lasso() {
            let [x, y, z] = paths.map(|path| nfa.spell(path.iter().map(|own| own.1)));
            let pumped = |times| [x.clone(), vec![y.clone(); times].concat(), z.clone()].concat();
            prop_assert!(!y.is_empty() && (0..3).all(|times| accepts(&program, &pumped(times))));
        } else if nfa.states.len() <= 8 {
            prop_assert_eq!(count, Some(short_words(7).iter().filter(|word| accepts(&program, word)).count() as u64));
        }
    }

    #[test]
    fn transducers_differ_only_in_their_first_output(mealy in mealy(), word in word(&['a', 'b'], 0..5), is_silent in any::<bool>()) {
        let result = |machine: &Machine| Program::new(machine.clone()).on(&word).unwrap().run(Budget::default());
        let moore = mealy_to_moore(&mealy, is_silent).0;
        let first = moore[moore.starts().next().unwrap()].output.clone();
        prop_assert!(!is_silent || first.is_empty());
        prop_assert_eq!(result(&moore).verdict(), result(&mealy).verdict());
        if mealy.is_deterministic() {
            prop_assert_eq!(result(&moore).output(), result(&mealy).output().map(|output| [first, output].concat()));
            prop_assert_eq!(result(&moore_to_mealy(&moore)).output(), result(&mealy).output());
        }
    }
}
