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
use proptest::test_runner::{Config as Settings, RngSeed};
use rustc_hash::FxHashSet;

use crate::run::Config;
use crate::{Run, Trial};

pub(crate) fn seeded(cases: u32) -> Settings {
    Settings {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Settings::default()
    }
}

/// What a breadth-first search over whole configurations finds. `None` if it has to give up.
fn accepts_by_brute_force(trial: &Trial, max: usize) -> Option<bool> {
    let mut queue: Vec<Config> =
        trial.code.starts.iter().map(|&start| trial.start(start)).collect();
    let mut seen: FxHashSet<Config> = queue.iter().cloned().collect();
    for index in 0..max {
        let Some(config) = queue.get(index).cloned() else { return Some(false) };
        if trial.accepts(&config) {
            return Some(true);
        }
        let successors = trial.moves(&config).map(|rule| trial.after(rule, &config));
        queue.extend(successors.filter(|next| seen.insert(next.clone())));
    }
    None
}

/// Replays the run's branch, checking that each rule applies, and returns the configurations on it.
fn replayed(run: &Run) -> Result<Vec<Config>, TestCaseError> {
    let branch = run.branch(usize::MAX);
    prop_assert!(run.machine()[branch.start].start);
    let mut configs = vec![run.trial.start(branch.start)];
    for rule in branch.rules {
        let last = &configs[configs.len() - 1];
        prop_assert!(
            run.trial.moves(last).any(|offered| offered == rule),
            "{rule:?} does not apply to {last:?}"
        );
        configs.push(run.trial.after(rule, last));
    }
    Ok(configs)
}

/// Every word over a and b up to this length, by length and then by the alphabet.
fn short_words(longest: usize) -> Vec<crate::Word> {
    let spelled = |length: usize, bits: usize| {
        (0..length).rev().map(|place| ['a', 'b'][bits >> place & 1].into()).collect()
    };
    (0..=longest)
        .flat_map(|length| (0..1 << length).map(move |bits| spelled(length, bits)))
        .collect()
}

fn accepts(program: &crate::Program, word: &[crate::Symbol]) -> bool {
    program
        .on(word)
        .is_ok_and(|trial| trial.run(crate::Budget::default()).verdict() == crate::Verdict::Accept)
}
