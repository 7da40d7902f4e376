//! Grammars together with finite automata.

use proptest::prelude::*;

use super::oracles::{any_grammar, brute_force, language_of_grammar, language_of_machine};
use crate::SizeLimit;
use crate::regular::Nfa;
use crate::tests::machines::nfa;
use crate::tests::seeded;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn an_intersection_has_the_words_of_both(grammar in any_grammar(), machine in nfa()) {
        let dfa = Nfa::from(&machine).subsets(SizeLimit::default()).unwrap().dfa;
        let names: Vec<_> = (0..dfa.size()).map(|state| state.to_string()).collect();
        let both = grammar.intersected(&dfa, &names, SizeLimit::default()).unwrap();
        let expected = &brute_force(&grammar) & &language_of_machine(machine);
        prop_assert_eq!(language_of_grammar(&both), expected);
    }
}
