//! Earley, CYK, listing words, searching and every conversion, against one another and against brute force.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::machines::{nfa, pda};
use super::{accepts, short_words};
use crate::grammar::*;
use crate::regular::Nfa;
use crate::*;

const LONGEST: usize = 4;

fn item(letter: char) -> Item {
    if letter.is_uppercase() {
        Item::Variable(letter.into())
    } else {
        Item::Terminal(letter.into())
    }
}

fn grammar_of(rules: &[(char, String)]) -> Grammar {
    let productions = rules.iter().map(|(left, right)| Production {
        left: vec![item(*left)],
        right: right.chars().map(item).collect(),
    });
    Grammar { start: 'S'.into(), productions: productions.collect() }.without_repeats()
}

fn grammar() -> impl Strategy<Value = Grammar> {
    let right =
        |lengths| vec(select(&['S', 'A', 'B', 'a', 'a', 'b']), lengths).prop_map(String::from_iter);
    vec((select(&['S', 'S', 'A', 'B']), prop_oneof![12 => right(0..4), 1 => right(5..8)]), 1..9)
        .prop_map(|rules| grammar_of(&rules))
}

/// The short words of each variable, straight from the definition: apply all rules until nothing is new.
fn brute_force(grammar: &Grammar) -> BTreeSet<Word> {
    let mut known = BTreeSet::<(Item, Word)>::from_iter(
        grammar.terminals().into_iter().map(|own| (Item::Terminal(own.clone()), vec![own])),
    );
    loop {
        let before = known.len();
        for rule in &grammar.productions {
            let words = rule.right.iter().fold(BTreeSet::from([Word::new()]), |starts, item| {
                let ends = known.iter().filter(|own| own.0 == *item);
                ends.flat_map(|end| starts.iter().map(|start| [&start[..], &end.1].concat()))
                    .filter(|word| word.len() <= LONGEST)
                    .collect()
            });
            known.extend(words.into_iter().map(|word| (rule.left[0].clone(), word)));
        }
        if known.len() == before {
            return known
                .into_iter()
                .filter(|own| own.0.variable() == Some(&grammar.start))
                .map(|own| own.1)
                .collect();
        }
    }
}

fn language(test: impl Fn(&[Symbol]) -> bool) -> BTreeSet<Word> {
    short_words(LONGEST).into_iter().filter(|word| test(word)).collect()
}

fn of_machine(machine: Machine) -> BTreeSet<Word> {
    let program = Program::new(machine);
    language(|word| accepts(&program, word))
}

fn of_grammar(grammar: &Grammar) -> BTreeSet<Word> {
    language(|word| grammar.recognises(word))
}

fn rewritten(
    grammar: &Grammar,
    change: impl FnOnce(&mut Rewriter<'static>) -> Result<(), LimitExceeded>,
) -> Grammar {
    let mut rewriter = Rewriter::new(grammar, SizeLimit::default());
    change(&mut rewriter).unwrap();
    rewriter.grammar()
}

fn is_tree_of(tree: &ParseTree, grammar: &Grammar, word: &[Symbol]) -> bool {
    let fits = |node: &Node| {
        let children =
            Vec::from_iter(node.children.iter().map(|&child| tree.nodes[child].item.clone()));
        node.rule.map_or(!node.item.is_variable(), |rule| {
            grammar.productions[rule]
                == Production { left: vec![node.item.clone()], right: children }
        })
    };
    tree.nodes.iter().all(fits) && tree.spell(&tree.leaves(0)) == word
}

/// How many trees a stretch has, up to 2, by iterating the definition.
fn count_trees(grammar: &Grammar, word: &[Symbol]) -> usize {
    let mut counts = std::collections::BTreeMap::<(Item, usize, usize), usize>::new();
    (0..word.len())
        .for_each(|at| _ = counts.insert((Item::Terminal(word[at].clone()), at, at + 1), 1));
    loop {
        let mut next = counts.clone();
        next.retain(|key, _| !key.0.is_variable());
        for (rule, start) in grammar
            .productions
            .iter()
            .flat_map(|rule| (0..=word.len()).map(move |start| (rule, start)))
        {
            let ends = rule.right.iter().fold(vec![(start, 1)], |ends, item| {
                let spans = counts.iter().filter(|own| own.0.0 == *item);
                spans
                    .flat_map(|(key, count)| {
                        ends.iter()
                            .filter(|end| end.0 == key.1)
                            .map(move |end| (key.2, (end.1 * count).min(2)))
                    })
                    .collect()
            });
            ends.into_iter().for_each(|(end, ways)| {
                _ = next
                    .entry((rule.left[0].clone(), start, end))
                    .and_modify(|own| *own = 2)
                    .or_insert(ways)
            });
        }
        if std::mem::replace(&mut counts, next) == counts {
            return counts.get(&(item('S'), 0, word.len())).copied().unwrap_or(0);
        }
    }
}

#[test]
fn normal_forms_do_not_grow_exponentially() {
    let nullable = grammar_of(&[('S', "A".repeat(40)), ('A', "a".into()), ('A', String::new())]);
    assert!(rewritten(&nullable, Rewriter::make_chomsky).productions.len() < 1500);
    let letters = Vec::from_iter("SABCDEFGHIJKLMNOPQRTUVW".chars());
    let rules = letters
        .windows(2)
        .flat_map(|pair| ['a', 'b'].map(|end| (pair[0], format!("{}{end}", pair[1]))));
    let doubling = grammar_of(&Vec::from_iter(rules.chain([('W', "a".into())])));
    let normal = rewritten(&doubling, Rewriter::make_greibach);
    assert!(
        normal.is_in(Form::Greibach)
            && normal.productions.len() < 200
            && normal.recognises(&vec!['a'.into(); 23])
    );
}

proptest! {
    #![proptest_config(super::seeded(300))]

    #[test]
    fn every_parser_agrees_with_brute_force(grammar in grammar()) {
        let (words, normal) = (brute_force(&grammar), rewritten(&grammar, Rewriter::make_chomsky));
        prop_assert_eq!(&of_grammar(&grammar), &words);
        let mut lists = Words::new(&grammar, SizeLimit::default()).unwrap();
        prop_assert_eq!(&(0..=LONGEST).flat_map(|length| lists.of_length(length).unwrap()).collect::<BTreeSet<_>>(), &words);
        prop_assert!(lists.draw(9, &mut |count| count / 2).is_none_or(|word| word.len() == 9 && grammar.recognises(&word)));
        prop_assert!(lists.longest().is_none_or(|longest| (longest + 1..longest + 30).all(|length| !lists.has_length(length))));
        for word in short_words(3) {
            let (parse, is_in) = (grammar.parse(&word, SizeLimit::default()).unwrap(), words.contains(&word));
            let (trees, by_cyk) = (Vec::from_iter([parse.tree(), parse.second_tree()].into_iter().flatten()), Cyk::new(&normal, &word).tree());
            prop_assert_eq!(trees.len(), count_trees(&grammar, &word));
            prop_assert!(trees.iter().all(|tree| is_tree_of(tree, &grammar, &word)) && trees.windows(2).all(|pair| pair[0] != pair[1]));
            prop_assert_eq!(by_cyk.is_some_and(|own| is_tree_of(&own.0, &normal, &word)), is_in);
            prop_assert!(words.iter().all(|own| own.iter().zip(&word).take_while(|(a, b)| a == b).count() <= parse.viable));
            prop_assert!(is_in || grammar.search(&word, Budget::steps(3000)).0 != Verdict::Accept);
        }
    }

    #[test]
    fn a_search_gives_a_derivation(grammar in grammar()) {
        let grammar = rewritten(&grammar, Rewriter::simplify);
        for word in short_words(3) {
            let (verdict, steps) = grammar.search(&word, Budget::default());
            prop_assert_eq!(verdict, if grammar.recognises(&word) { Verdict::Accept } else { Verdict::Reject });
            let mut form = vec![Item::Variable(grammar.start.clone())];
            steps.iter().for_each(|step| assert!(step.apply(&grammar, &mut form)));
            prop_assert!(verdict == Verdict::Reject || form.iter().map(Item::symbol).eq(&word));
        }
    }

    #[test]
    fn every_conversion_keeps_the_language(grammar in grammar()) {
        let words = brute_force(&grammar);
        let (simple, chomsky, greibach) = (rewritten(&grammar, Rewriter::simplify), rewritten(&grammar, Rewriter::make_chomsky), rewritten(&grammar, Rewriter::make_greibach));
        let (unlooped, cornered) = (rewritten(&simple, |own| own.remove_left_recursion(true)), rewritten(&simple, Rewriter::build_from_left_corners));
        prop_assert!(chomsky.is_in(Form::Chomsky) && greibach.is_in(Form::Greibach) && !simple.productions.iter().any(Production::is_unit));
        prop_assert!(unlooped.left_recursive().is_empty() && cornered.left_recursive().is_empty());
        for machine in [grammar.top_down_pda(), grammar.bottom_up_pda(), greibach.greibach_pda()] {
            prop_assert_eq!(&of_machine(machine), &words);
        }
        let others = [rewritten(&grammar, Rewriter::left_factor), rewritten(&grammar, |own| own.substitute(&'A'.into())), rewritten(&grammar, |own| own.remove_left_recursion(true))];
        for other in [simple, chomsky, greibach, unlooped, cornered].iter().chain(&others) {
            prop_assert_eq!(&of_grammar(other), &words, "{:?}", other);
        }
    }

    #[test]
    fn a_pda_keeps_its_language(machine in pda()) {
        let words = of_machine(machine.clone());
        prop_assert_eq!(&of_grammar(&machine.to_grammar(SizeLimit::default()).unwrap()), &words);
        for way in [StackAcceptance::EmptyStack, StackAcceptance::FinalState] {
            prop_assert_eq!(&of_machine(machine.accepting_by(way)), &words);
        }
    }

    #[test]
    fn each_operation_makes_the_language_of_its_definition(first in grammar(), second in grammar(), machine in nfa()) {
        let (a, b, second) = (brute_force(&first), brute_force(&second), first.apart(&second));
        prop_assert_eq!(of_grammar(&Grammar::joined(&[&first, &second], &[&[0], &[1]])), &a | &b);
        let is_pair = |word: &[Symbol]| (0..=word.len()).any(|cut| a.contains(&word[..cut]) && b.contains(&word[cut..]));
        prop_assert_eq!(of_grammar(&Grammar::joined(&[&first, &second], &[&[0, 1]])), language(is_pair));
        prop_assert_eq!(of_grammar(&first.reversed()), a.iter().map(|word| word.iter().rev().cloned().collect()).collect::<BTreeSet<_>>());
        let dfa = Nfa::from(&machine).subsets(SizeLimit::default()).unwrap().dfa;
        let both = first.intersected(&dfa, &Vec::from_iter(dfa.ids().map(|state| state.to_string())), SizeLimit::default()).unwrap();
        prop_assert_eq!(of_grammar(&both), &a & &of_machine(machine));
    }

    #[test]
    fn first_holds_the_first_symbols_of_the_words(grammar in grammar()) {
        let grammar = rewritten(&grammar, Rewriter::remove_unproductive);
        let first = grammar.sets(&mut |_, _| {}).first[&grammar.start].clone();
        prop_assert_eq!(Vec::from_iter(first.into_iter().flatten()), grammar.parse(&[], SizeLimit::default()).unwrap().expected);
    }
}
