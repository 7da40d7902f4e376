//! The conversions between automata, expressions and regular grammars.

use proptest::prelude::*;

use super::{check_language, dfa_of, difference, language_of, nfa_of, nfa_of_term};
use crate::SizeLimit;
use crate::grammar::{Grammar, Side};
use crate::regular::{EliminationPlan, Nfa};
use crate::tests::machines::nfa;
use crate::tests::seeded;

fn through_grammar(nfa: &Nfa, side: Side) -> Nfa {
    let (grammar, _) = Grammar::of_nfa(nfa, side);
    Nfa::from(&grammar.to_nfa().unwrap())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_conversion_keeps_the_language(machine in nfa()) {
        let nfa = nfa_of(&machine);
        let without_epsilon = nfa.without_epsilon(SizeLimit::default()).unwrap();
        prop_assert!(!without_epsilon.has_epsilon_moves());
        let plan = EliminationPlan::new(&nfa, &[], SizeLimit::default()).unwrap();
        let results = [
            without_epsilon,
            dfa_of(&machine).to_numbered_nfa(),
            dfa_of(&machine).minimize().to_numbered_nfa(),
            nfa_of_term(&plan.term),
            through_grammar(&nfa, Side::Right),
            through_grammar(&nfa, Side::Left),
        ];
        for result in results {
            check_language(&result, language_of(&machine))?;
            prop_assert_eq!(difference(&nfa, &result), None);
        }
    }

    #[test]
    fn completing_keeps_the_language_and_the_order_of_the_states(machine in nfa()) {
        // Trimming takes the trap away, and so makes the DFA partial.
        let partial = dfa_of(&machine).to_numbered_nfa().trimmed();
        let completion = partial.complete(SizeLimit::default()).unwrap();
        check_language(&completion.dfa.to_numbered_nfa(), language_of(&machine))?;
        let (kept, added) = completion.originals.split_at(partial.states.len());
        prop_assert!(kept.iter().copied().eq(partial.state_ids().map(Some)));
        prop_assert!(matches!(added, [] | [None]));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_best_starting_point_is_no_worse_than_the_given_one(machine in nfa()) {
        let nfa = nfa_of(&machine);
        let given = EliminationPlan::new(&nfa, &[], SizeLimit::default()).unwrap();
        let (start, best) = EliminationPlan::shortest(&nfa, SizeLimit::default()).unwrap();
        prop_assert!(best.term.weight() <= given.term.weight());
        prop_assert_eq!(best.order.len(), start.automaton(&nfa).trimmed().states.len());
        prop_assert_eq!(difference(&nfa, &nfa_of_term(&best.term)), None);
    }
}
