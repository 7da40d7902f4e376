//! Machines that read their input once: finite automata, transducers and PDAs.

use proptest::prelude::*;

use super::machines::{mealy, nfa, pda, word};
use super::{accepts_by_brute_force, replayed, seeded};
use crate::describe::{Notation, Typesetter};
use crate::tree::{Fate, Tree};
use crate::*;

fn run(machine: &Machine, word: &[Symbol]) -> Run {
    Program::new(machine.clone()).on(word).unwrap().run(Budget::default())
}

fn all_words(longest: usize) -> Vec<Word> {
    let spell = |length: usize, bits: usize| {
        (0..length).rev().map(|bit| ['a', 'b'][bits >> bit & 1].into()).collect()
    };
    (0..=longest).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn verdicts_match_brute_force_and_carry_a_real_branch(
        machine in prop_oneof![2 => nfa(), 1 => mealy(), 4 => pda()],
        word in word(&['a', 'b'], 0..7),
    ) {
        let run = run(&machine, &word);
        let accepted = run.verdict() == Verdict::Accept;
        prop_assert!(accepted || run.verdict() == Verdict::Reject);
        if let Some(expected) = accepts_by_brute_force(&run.trial, 600) {
            prop_assert_eq!(accepted, expected);
        }
        let configs = replayed(&run)?;
        prop_assert_eq!(run.trial.accepts(configs.last().unwrap()), accepted);
        prop_assert_eq!(run.steps(), Some(configs.len() as u64 - 1));

        let text = Typesetter::new(&machine, Notation::default());
        prop_assert!(text.verdict(&run).to_string().ends_with('.'));
        for frame in run.frames(0..=u64::MAX, 3) {
            prop_assert!(text.step(&run, &frame).to_string().ends_with('.'));
            prop_assert_eq!(&frame, &run.frame(frame.step, 3));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn tables_and_edges_agree_on_long_words(mut machine in nfa(), word in word(&['a', 'b'], 2000..2100)) {
        machine.rules.push(Rule { from: StateId(0), to: StateId(0), label: Label::Finite(Read::Range('a', 'b')) });
        let by_table = run(&machine, &word);
        (0..70).for_each(|index| _ = machine.add_state(format!("spare{index}")));
        let by_edges = run(&machine, &word);
        prop_assert_eq!(by_table.verdict(), by_edges.verdict());
        for step in [0, 1023, 1024, 1025, 2000] {
            prop_assert_eq!(by_table.frame(step, 1).states, by_edges.frame(step, 1).states);
        }
        let accepted = by_table.verdict() == Verdict::Accept;
        prop_assert_eq!(by_table.trial.accepts(replayed(&by_table)?.last().unwrap()), accepted);
    }

    #[test]
    fn active_sets_are_the_states_of_the_tree(machine in nfa(), word in word(&['a', 'b'], 0..5)) {
        let run = run(&machine, &word);
        let mut tree = Tree::new(&run.trial);
        tree.grow(tree.roots(), 10_000);
        prop_assert_eq!(tree.nodes.iter().any(|node| node.fate == Fate::Accepts), run.verdict() == Verdict::Accept);
        // The tree stops at an accepting node, so its last level may lack some of the closure.
        for frame in run.frames(0..=u64::MAX, 0).into_iter().filter(|frame| frame.read < word.len()) {
            let in_tree = (0..tree.nodes.len()).map(|node| tree.frame(node, 0)).filter(|node| node.read == frame.read);
            let in_tree: std::collections::BTreeSet<_> = in_tree.map(|node| node.states[0]).collect();
            prop_assert_eq!(frame.states, Vec::from_iter(in_tree));
        }
    }

    #[test]
    fn shortest_words_are_the_first_in_order(mut machine in prop_oneof![3 => nfa(), 1 => pda()]) {
        machine.declared_alphabet = vec!['a'.into(), 'b'.into()];
        let samples = samples::shortest_words(&Program::new(machine.clone()), 4);
        let longest = samples.searched_length.unwrap_or(5).min(5);
        for (verdict, found) in [(Verdict::Accept, samples.accepted), (Verdict::Reject, samples.rejected)] {
            let expected = all_words(longest).into_iter().filter(|word| run(&machine, word).verdict() == verdict);
            let found: Vec<_> = found.into_iter().filter(|word| word.len() <= longest).collect();
            prop_assert_eq!(found, expected.take(4).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_deterministic_machine_never_has_two_moves(machine in prop_oneof![nfa(), pda()]) {
        let mut machine = machine;
        while let Some(&(_, later)) = machine.competing_rules(1).first() {
            machine.rules.remove(later.index());
        }
        let program = Program::new(machine);
        for word in all_words(3) {
            let mut tree = Tree::new(&program.on(&word).unwrap());
            tree.grow(tree.roots(), 20);
            prop_assert!(tree.nodes.iter().all(|node| node.children.len() <= 1));
        }
    }
}
