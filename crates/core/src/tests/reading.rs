//! Machines that read their input once: finite automata, transducers and PDAs.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::machines::{mealy, nfa, pda, word};
use super::{accepts_by_brute_force, replayed, seeded, short_words};
use crate::describe::{Notation, Typesetter};
use crate::tree::{Fate, Tree};
use crate::{Budget, Label, Machine, Program, Read, Rule, Run, StateId, Symbol, Verdict, samples};

/// The search by brute force gives up after this many configurations.
const MAX_CONFIGS: usize = 600;
/// This many more states make a set too large for one machine word, and so for the tables.
const SPARE_STATES: usize = 70;
/// A tree of this many nodes holds every branch of a small NFA on a short word.
const MAX_TREE_NODES: usize = 10_000;
/// So many shortest words are asked for, and those up to that length are checked.
const SAMPLE_COUNT: usize = 4;
const MAX_SAMPLE_LENGTH: usize = 5;

fn run(machine: &Machine, word: &[Symbol]) -> Run {
    Program::new(machine.clone()).on(word).unwrap().run(Budget::default())
}

/// Returns the states of the nodes that have read this many symbols, in order.
fn states_after(tree: &Tree, read: usize) -> Vec<StateId> {
    let mut states = BTreeSet::new();
    for node in 0..tree.nodes.len() {
        let frame = tree.frame(node, 0);
        if frame.read == read {
            states.insert(frame.states[0]);
        }
    }
    states.into_iter().collect()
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
        if let Some(expected) = accepts_by_brute_force(&run.trial, MAX_CONFIGS) {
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
    fn tables_and_edges_agree_on_long_words(
        mut machine in nfa(),
        word in word(&['a', 'b'], 2000..2100),
    ) {
        // A loop on every letter keeps the run alive to the end of the word.
        let label = Label::Finite(Read::Range('a', 'b'));
        machine.rules.push(Rule { from: StateId(0), to: StateId(0), label });
        let by_table = run(&machine, &word);
        for index in 0..SPARE_STATES {
            machine.add_state(format!("spare{index}"));
        }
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
        tree.grow(tree.roots(), MAX_TREE_NODES);
        let tree_accepts = tree.nodes.iter().any(|node| node.fate == Fate::Accepts);
        prop_assert_eq!(tree_accepts, run.verdict() == Verdict::Accept);
        for frame in run.frames(0..=u64::MAX, 0) {
            // The tree stops at an accepting node, so its last level may lack some of the closure.
            if frame.read < word.len() {
                prop_assert_eq!(frame.states, states_after(&tree, frame.read));
            }
        }
    }

    #[test]
    fn shortest_words_are_the_first_in_order(mut machine in prop_oneof![3 => nfa(), 1 => pda()]) {
        machine.declared_alphabet = vec!['a'.into(), 'b'.into()];
        let samples = samples::shortest_words(&Program::new(machine.clone()), SAMPLE_COUNT);
        let max_length = samples.searched_length.unwrap_or(usize::MAX).min(MAX_SAMPLE_LENGTH);
        let lists = [(Verdict::Accept, samples.accepted), (Verdict::Reject, samples.rejected)];
        for (verdict, mut found) in lists {
            found.retain(|word| word.len() <= max_length);
            let expected: Vec<_> = short_words(max_length)
                .into_iter()
                .filter(|word| run(&machine, word).verdict() == verdict)
                .take(SAMPLE_COUNT)
                .collect();
            prop_assert_eq!(found, expected);
        }
    }

    #[test]
    fn a_deterministic_machine_never_has_two_moves(mut machine in prop_oneof![nfa(), pda()]) {
        while let Some(&(_, later)) = machine.competing_rules(1).first() {
            machine.rules.remove(later.index());
        }
        let program = Program::new(machine);
        for word in short_words(3) {
            let mut tree = Tree::new(&program.on(&word).unwrap());
            tree.grow(tree.roots(), 20);
            prop_assert!(tree.nodes.iter().all(|node| node.children.len() <= 1));
        }
    }
}
