//! Seeded property tests that set each engine against the plain definition of a move.

mod complexity;
mod computability;
mod expressions;
mod grammars;
mod machines;
mod reading;
mod regular;
mod turing;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rustc_hash::FxHashSet;

use crate::run::Configuration;
use crate::{Budget, Program, Run, Symbol, Trial, Verdict, Word};

/// Returns settings that try the same `cases` every time.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Decides the word by a breadth-first search over whole configurations. Returns `None` if it has
/// no answer after `max_configs` of them.
fn accepts_by_brute_force(trial: &Trial, max_configs: usize) -> Option<bool> {
    let mut queue: Vec<_> = trial.compiled.starts.iter().map(|&start| trial.start(start)).collect();
    let mut seen: FxHashSet<Configuration> = queue.iter().cloned().collect();
    for index in 0..max_configs {
        let Some(config) = queue.get(index).cloned() else { return Some(false) };
        if trial.accepts(&config) {
            return Some(true);
        }
        for rule in trial.moves(&config) {
            let next = trial.after(rule, &config);
            if seen.insert(next.clone()) {
                queue.push(next);
            }
        }
    }
    None
}

/// Replays the run's branch, checking that each rule applies, and returns the configurations on it.
fn replayed(run: &Run) -> Result<Vec<Configuration>, TestCaseError> {
    let branch = run.branch(usize::MAX);
    prop_assert!(run.machine()[branch.start].start);
    let mut configs = vec![run.trial.start(branch.start)];
    for rule in branch.rules {
        let last = &configs[configs.len() - 1];
        let applies = run.trial.moves(last).any(|offered| offered == rule);
        prop_assert!(applies, "{rule:?} does not apply to {last:?}");
        configs.push(run.trial.after(rule, last));
    }
    Ok(configs)
}

/// Returns every word over a and b up to `max_length`, by length and then by the alphabet.
fn short_words(max_length: usize) -> Vec<Word> {
    let mut words = Vec::new();
    for length in 0..=max_length {
        // A word is a number in binary, with a for 0 and b for 1.
        for number in 0..1_usize << length {
            let digits = (0..length).rev().map(|bit| number >> bit & 1);
            words.push(digits.map(|digit| Symbol::from(['a', 'b'][digit])).collect());
        }
    }
    words
}

/// Returns whether the machine accepts `word`. One without a start state accepts nothing.
fn accepts(program: &Program, word: &[Symbol]) -> bool {
    program.on(word).is_ok_and(|trial| trial.run(Budget::default()).verdict() == Verdict::Accept)
}
