//! From one way for a PDA to accept to another.

use super::stack::{stack_rule, state_names, unused_bottom};
use crate::{Machine, StackAcceptance, StateId};

#[doc(hidden)]
impl Machine {
    /// Returns a PDA for the same language that accepts in the wanted way.
    ///
    /// It has two new last states: a start that puts a new bottom under the stack, and a state to
    /// finish in. Its new rules come after the old.
    #[must_use]
    pub fn accepting_by(&self, wanted: StackAcceptance) -> Self {
        let old = self.conventions.stack_acceptance;
        let ends_by_empty_stack = wanted == StackAcceptance::EmptyStack;
        let bottom = [unused_bottom(self)];
        let mut pda = self.clone();
        let mut names = state_names(self);
        let start = pda.add_state(names.like("s"));
        let end = pda.add_state(names.like(if ends_by_empty_stack { "e" } else { "f" }));

        let initial_stack = [&self.conventions.initial_stack[..], &bottom].concat();
        for old_start in self.starts() {
            pda.rules.push(stack_rule(start, old_start, &[], &bottom, &initial_stack));
        }
        // The new bottom shows just when the old stack is empty.
        let popped = if old == StackAcceptance::FinalState { &[][..] } else { &bottom };
        for state in self.states_that_may_accept() {
            pda.rules.push(stack_rule(state, end, &[], popped, &[]));
        }
        if old == StackAcceptance::FinalState && ends_by_empty_stack {
            for top in self.work_alphabet().into_iter().chain(bottom.clone()) {
                pda.rules.push(stack_rule(end, end, &[], &[top], &[]));
            }
        }

        for state in &mut pda.states {
            state.start = false;
            state.accepting = false;
        }
        pda[start].start = true;
        pda[end].accepting = !ends_by_empty_stack;
        if !pda.declared_work_alphabet.is_empty() {
            pda.declared_work_alphabet.extend(bottom.clone());
        }
        pda.conventions.initial_stack = bottom.to_vec();
        pda.conventions.stack_acceptance = wanted;
        pda
    }

    /// Returns the states of a PDA in which a run can accept. By empty stack, that is all of them.
    pub fn states_that_may_accept(&self) -> Vec<StateId> {
        let is_any = self.conventions.stack_acceptance == StackAcceptance::EmptyStack;
        self.state_ids().filter(|&state| is_any || self[state].accepting).collect()
    }
}
