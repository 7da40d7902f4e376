//! The conversions between Moore and Mealy machines.

use proptest::prelude::*;

use crate::tests::machines::{mealy, word};
use crate::tests::seeded;
use crate::transducers::{mealy_to_moore, moore_to_mealy};
use crate::{Budget, Machine, Program};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn transducers_differ_only_in_their_first_output(
        mealy in mealy(),
        word in word(&['a', 'b'], 0..5),
        starts_silently in any::<bool>(),
    ) {
        let run = |machine: &Machine| {
            Program::new(machine.clone()).on(&word).unwrap().run(Budget::default())
        };
        let (moore, _) = mealy_to_moore(&mealy, starts_silently);
        let first_output = moore[moore.starts().next().unwrap()].output.clone();
        prop_assert!(!starts_silently || first_output.is_empty());
        prop_assert_eq!(run(&moore).verdict(), run(&mealy).verdict());
        if mealy.is_deterministic() {
            let expected = run(&mealy).output().map(|output| [first_output, output].concat());
            prop_assert_eq!(run(&moore).output(), expected);
            prop_assert_eq!(run(&moore_to_mealy(&moore)).output(), run(&mealy).output());
        }
    }
}
