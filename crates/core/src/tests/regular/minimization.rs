//! The ways to minimize a DFA, against one another.

use proptest::prelude::*;

use crate::regular::{Dfa, Nfa, StatePair};
use crate::tests::seeded;
use crate::{SizeLimit, StateId};

/// Makes a DFA over a and b, which may have unreachable states.
fn dfa() -> impl Strategy<Value = Dfa> {
    let rows = (1..14_u32).prop_flat_map(|size| {
        prop::collection::vec((0..size, 0..size, prop::bool::weighted(0.3)), size as usize)
    });
    rows.prop_map(|rows| {
        let mut table = Vec::new();
        let mut accepting = Vec::new();
        for (on_a, on_b, accepts) in rows {
            table.extend([StateId(on_a), StateId(on_b)]);
            accepting.push(accepts);
        }
        Dfa { alphabet: vec!['a'.into(), 'b'.into()], start: StateId(0), table, accepting }
    })
}

fn reverse_and_determinize(nfa: &Nfa) -> Nfa {
    nfa.reversed().determinize(SizeLimit::default()).unwrap().to_numbered_nfa()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn hopcroft_refinement_and_table_filling_part_the_same_states(dfa in dfa()) {
        let classes = dfa.equivalence_classes();
        let rounds = dfa.refinements();
        let marks = dfa.marks();
        for pair in dfa.state_pairs() {
            let StatePair { earlier, later } = pair;
            let word = marks.iter().find(|mark| mark.pair == pair).map(|mark| &mark.word);
            prop_assert_eq!(word.is_some(), classes.separates(earlier, later));
            let round = rounds.iter().position(|partition| partition.separates(earlier, later));
            prop_assert_eq!(word.map(Vec::len), round);
            if let Some(word) = word {
                prop_assert_ne!(dfa.accepts_from(earlier, word), dfa.accepts_from(later, word));
            }
        }
    }

    #[test]
    fn the_minimal_dfa_is_that_of_brzozowskis_method(dfa in dfa()) {
        let twice = reverse_and_determinize(&reverse_and_determinize(&dfa.to_numbered_nfa()));
        prop_assert_eq!(twice, dfa.minimize().to_numbered_nfa());
    }
}
