//! The table, sweeps, checkpoints and loop proofs against plain stepping.

use proptest::prelude::*;

use super::machines::{any_busy_tm, guessing_tm, word};
use super::{accepts_by_brute_force, replayed, seeded};
use crate::describe::{Notation, Typesetter};
use crate::run::Config;
use crate::*;

/// Steps by the definition alone, and says how many steps it made before halting or reaching `max`.
fn step_plainly(trial: &Trial, config: &mut Config, max: u64) -> u64 {
    let mut step = || {
        let rule = trial.moves(config).next();
        rule.map(|rule| trial.apply(rule, config))
    };
    (0..max).take_while(|_| step().is_some()).count() as u64
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn fast_runs_and_seeking_agree_with_stepping(
        machine in any_busy_tm(),
        word in word(&['a', 'a', 'a', '_'], 0..40),
        budget in 0..20_000_u64,
        place in 0.0..1.0_f64,
    ) {
        let trial = Program::new(machine.clone()).on(&word).unwrap();
        let run = trial.run(Budget::steps(budget));
        let mut config = trial.start(StateId(0));
        let sought = (run.last_step() as f64 * place) as u64;
        prop_assert_eq!(step_plainly(&trial, &mut config, sought), sought);
        prop_assert_eq!(&run.record.timeline.cursor(&trial, sought).config, &config);
        let rest = run.last_step() - sought;
        prop_assert_eq!(step_plainly(&trial, &mut config, rest), rest);
        prop_assert_eq!(&run.last_config(), &config);
        let halted = trial.moves(&config).next().is_none();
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
    fn a_proved_loop_keeps_its_period_and_drift(machine in any_busy_tm(), word in word(&['a', 'a', '_'], 0..12)) {
        let trial = Program::new(machine).on(&word).unwrap();
        let Outcome::Loops(proof) = trial.run(Budget::steps(5000)).record.outcome else { return Ok(()) };
        let mut config = trial.start(StateId(0));
        step_plainly(&trial, &mut config, proof.from);
        let first = config.clone();
        for round in 1..=(5000 / proof.period as i64).max(4) {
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
        let mut config = trial.start(StateId(0));
        let mut seen = rustc_hash::FxHashSet::default();
        while seen.len() < 200 && seen.insert(config.clone()) {
            if step_plainly(&trial, &mut config, 1) == 0 {
                return Ok(());
            }
        }
        if seen.len() < 200 {
            let run = trial.run(Budget::steps(5000));
            prop_assert_eq!((run.verdict(), run.last_step()), (Verdict::Loop, seen.len() as u64));
        }
    }

    #[test]
    fn branching_runs_match_brute_force(machine in guessing_tm(), word in word(&['a', 'b'], 0..5)) {
        let trial = Program::new(machine).on(&word).unwrap();
        let run = trial.run(Budget::work(200_000));
        let last = replayed(run.prolonged().as_ref().unwrap_or(&run))?.pop().unwrap();
        prop_assert_eq!(trial.accepts(&last), run.verdict() == Verdict::Accept);
        match accepts_by_brute_force(&trial, 150) {
            Some(true) => prop_assert_eq!(run.verdict(), Verdict::Accept),
            Some(false) => prop_assert!(matches!(run.verdict(), Verdict::Reject | Verdict::Loop)),
            None => {}
        }
        if run.verdict() == Verdict::Reject {
            // Every branch halts, so the levels of the tree run out.
            let mut level = rustc_hash::FxHashSet::from_iter([trial.start(StateId(0))]);
            for _ in 0..1000 {
                level = level.iter().flat_map(|config| trial.moves(config).map(|rule| trial.after(rule, config))).collect();
            }
            prop_assert!(level.is_empty());
        }
    }
}
