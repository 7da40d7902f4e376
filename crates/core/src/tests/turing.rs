//! The table, sweeps, checkpoints and loop proofs against plain stepping.

use proptest::prelude::*;
use rustc_hash::FxHashSet;

use super::machines::{any_busy_tm, guessing_tm, word};
use super::{accepts_by_brute_force, replayed, seeded};
use crate::describe::{Notation, Typesetter};
use crate::run::Configuration;
use crate::{Budget, Outcome, Program, StateId, Trial, Verdict};

/// Every generated machine starts in its first state.
const START: StateId = StateId(0);
/// The loop tests run a machine for this many steps.
const LOOP_BUDGET: u64 = 5000;
/// A configuration that comes again within this many steps must lead to a proof.
const MAX_REPEAT_STEPS: usize = 200;

/// Steps by the definition alone, and returns how many steps it made before it halted or reached
/// `max_steps`.
fn step_plainly(trial: &Trial, config: &mut Configuration, max_steps: u64) -> u64 {
    for made in 0..max_steps {
        let Some(rule) = trial.moves(config).next() else { return made };
        trial.apply(rule, config);
    }
    max_steps
}

/// Returns whether every branch halts in fewer than `max_steps` steps.
fn every_branch_halts(trial: &Trial, max_steps: usize) -> bool {
    let mut level = FxHashSet::from_iter([trial.start(START)]);
    for _ in 0..max_steps {
        let mut next_level = FxHashSet::default();
        for config in &level {
            next_level.extend(trial.moves(config).map(|rule| trial.after(rule, config)));
        }
        level = next_level;
    }
    level.is_empty()
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn fast_runs_and_seeking_agree_with_stepping(
        machine in any_busy_tm(),
        word in word(&['a', 'a', 'a', '_'], 0..40),
        budget in 0..20_000_u64,
        fraction in 0.0..1.0_f64,
    ) {
        let trial = Program::new(machine.clone()).on(&word).unwrap();
        let run = trial.run(Budget::steps(budget));

        // They agree at a step along the way, and at the end.
        let mut config = trial.start(START);
        let sought = (run.last_step() as f64 * fraction) as u64;
        prop_assert_eq!(step_plainly(&trial, &mut config, sought), sought);
        prop_assert_eq!(&run.cursor(sought).config, &config);
        let rest = run.last_step() - sought;
        prop_assert_eq!(step_plainly(&trial, &mut config, rest), rest);
        prop_assert_eq!(&run.last_configuration(), &config);

        let halted = !trial.can_move(&config);
        match run.verdict() {
            Verdict::Accept => prop_assert!(halted && trial.accepts(&config)),
            Verdict::Reject => prop_assert!(halted && !trial.accepts(&config)),
            Verdict::Undecided => prop_assert!(!halted && run.last_step() == budget),
            Verdict::Loop => prop_assert!(!halted),
        }

        let text = Typesetter::new(&machine, Notation::default());
        prop_assert!(text.verdict(&run).to_string().ends_with('.'));
        prop_assert!(text.step(&run, &run.frame(sought, 2)).to_string().ends_with('.'));
    }

    #[test]
    fn a_proved_loop_keeps_its_period_and_drift(
        machine in any_busy_tm(),
        word in word(&['a', 'a', '_'], 0..12),
    ) {
        let trial = Program::new(machine).on(&word).unwrap();
        let run = trial.run(Budget::steps(LOOP_BUDGET));
        let Outcome::Loops(proof) = run.outcome() else { return Ok(()) };
        let mut config = trial.start(START);
        step_plainly(&trial, &mut config, proof.from);
        let first = config.clone();
        let rounds = (LOOP_BUDGET / proof.period).max(4) as i64;
        for round in 1..=rounds {
            prop_assert_eq!(step_plainly(&trial, &mut config, proof.period), proof.period);
            prop_assert_eq!(config.state, first.state);
            for ((now, then), drift) in config.tapes.iter().zip(&first.tapes).zip(&proof.drift) {
                prop_assert_eq!(now.head(), then.head() + drift * round);
            }
        }
        prop_assert!(!proof.is_exact() || config == first);
    }

    #[test]
    fn every_repeat_is_proved(machine in any_busy_tm(), word in word(&['a', 'a', '_'], 0..8)) {
        let trial = Program::new(machine).on(&word).unwrap();
        let mut config = trial.start(START);
        let mut seen = FxHashSet::default();
        while seen.insert(config.clone()) {
            let halted = step_plainly(&trial, &mut config, 1) == 0;
            if halted || seen.len() == MAX_REPEAT_STEPS {
                return Ok(());
            }
        }
        let run = trial.run(Budget::steps(LOOP_BUDGET));
        prop_assert_eq!(run.verdict(), Verdict::Loop);
        prop_assert_eq!(run.last_step(), seen.len() as u64);
    }

    #[test]
    fn branching_runs_match_brute_force(machine in guessing_tm(), word in word(&['a', 'b'], 0..5)) {
        let trial = Program::new(machine).on(&word).unwrap();
        let run = trial.run(Budget::work(200_000));
        let verdict = run.verdict();

        // The branch is a real one, and so are the further rounds of a loop.
        let shown = run.prolonged().unwrap_or(run);
        let last = replayed(&shown)?.pop().unwrap();
        prop_assert_eq!(trial.accepts(&last), verdict == Verdict::Accept);

        match accepts_by_brute_force(&trial, 150) {
            Some(true) => prop_assert_eq!(verdict, Verdict::Accept),
            Some(false) => prop_assert!(matches!(verdict, Verdict::Reject | Verdict::Loop)),
            None => {}
        }
        if verdict == Verdict::Reject {
            prop_assert!(every_branch_halts(&trial, 1000));
        }
    }
}
