//! The decisions about regular languages, and the evidence that they give.

use proptest::prelude::*;

use super::{dfa_of, difference, language_of, nfa_of};
use crate::Symbol;
use crate::regular::explore;
use crate::tests::machines::{nfa, word};
use crate::tests::{seeded, short_words};

/// A finite language has only words that are shorter than its automaton is large, so up to this
/// size they can all be tried.
const MAX_COUNTED_STATES: usize = 8;

/// Returns xyⁿz.
fn pumped([x, y, z]: [&[Symbol]; 3], times: usize) -> Vec<Symbol> {
    [x, &vec![y; times].concat(), z].concat()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_lasso_pumps_and_a_finite_language_is_counted(machine in nfa()) {
        let nfa = nfa_of(&machine);
        let in_language = language_of(&machine);
        let count = dfa_of(&machine).count_words();
        prop_assert_eq!(count.is_none(), nfa.lasso().is_some());
        if let Some(lasso) = nfa.lasso() {
            let [x, y, z] = [lasso.stem, lasso.cycle, lasso.tail].map(|path| nfa.word_along(&path));
            prop_assert!(!y.is_empty());
            for times in 0..3 {
                prop_assert!(in_language(&pumped([&x, &y, &z], times)));
            }
        } else if nfa.states.len() <= MAX_COUNTED_STATES {
            let mut words = short_words(MAX_COUNTED_STATES - 1);
            words.retain(|word| in_language(word));
            prop_assert_eq!(count, Some(words.len() as u64));
        }
    }

    #[test]
    fn the_loop_of_a_repeat_pumps(machine in nfa(), word in word(&['a', 'b'], 0..9)) {
        let dfa = dfa_of(&machine).to_numbered_nfa();
        let in_language = language_of(&machine);
        let Some(repeat) = dfa.first_repeat(&word) else {
            prop_assert!(word.len() < dfa.states.len());
            return Ok(());
        };
        let (x, rest) = word.split_at(repeat.first_visit);
        let (y, z) = rest.split_at(repeat.second_visit - repeat.first_visit);
        prop_assert!(!y.is_empty() && repeat.second_visit <= dfa.states.len());
        for times in 0..3 {
            prop_assert_eq!(in_language(&pumped([x, y, z], times)), in_language(&word));
        }
    }

    #[test]
    fn exploring_ends_at_the_first_witness(first in nfa(), second in nfa()) {
        let automata = [&nfa_of(&first), &nfa_of(&second)];
        let differ = |verdicts: &[bool]| verdicts[0] != verdicts[1];
        let visits = explore(&automata, &differ, usize::MAX).unwrap();
        for visit in &visits {
            prop_assert_eq!(&visit.verdicts, &automata.map(|nfa| nfa.accepts(&visit.word)));
        }
        let found = visits.last().filter(|visit| differ(&visit.verdicts));
        let expected = difference(automata[0], automata[1]);
        prop_assert_eq!(found.map(|visit| &visit.word), expected.as_ref());

        prop_assert!(explore(&automata, &differ, visits.len()).is_some());
        prop_assert!(visits.len() == 1 || explore(&automata, &differ, visits.len() - 1).is_none());
    }
}
