//! Arden's method, against state elimination and against the languages that its unknowns mean.

use proptest::prelude::*;

use super::{check_language, difference, language_of, nfa_of, nfa_of_term};
use crate::regular::{EliminationPlan, Equation, EquationForm, EquationSystem, Nfa, Unknown};
use crate::tests::machines::nfa;
use crate::tests::seeded;
use crate::{Machine, SizeLimit, StateId};

const FORMS: [EquationForm; 2] = [EquationForm::Leaving, EquationForm::Entering];

/// Makes a machine, and some order of all the states of its NFA.
fn machine_and_order() -> impl Strategy<Value = (Machine, Vec<StateId>)> {
    nfa().prop_flat_map(|machine| {
        let states: Vec<_> = nfa_of(&machine).state_ids().collect();
        (Just(machine), Just(states).prop_shuffle())
    })
}

/// Returns an automaton for the language that `unknown` stands for.
fn meaning(nfa: &Nfa, form: EquationForm, unknown: Unknown) -> Nfa {
    let mut meaning = nfa.clone();
    let Unknown::State(chosen) = unknown else { return meaning };
    for state in nfa.state_ids() {
        match form {
            EquationForm::Leaving => meaning[state].start = state == chosen,
            EquationForm::Entering => meaning[state].accepting = state == chosen,
        }
    }
    meaning
}

/// Checks that both sides of the equation are the same language.
fn check_equation(nfa: &Nfa, form: EquationForm, equation: &Equation) -> Result<(), TestCaseError> {
    let mut right_side = Nfa::default();
    for summand in &equation.summands {
        let mut words = nfa_of_term(&summand.coefficient);
        if let Some(state) = summand.state {
            let unknown = meaning(nfa, form, Unknown::State(state));
            words = match form {
                EquationForm::Leaving => words.concatenation(&unknown),
                EquationForm::Entering => unknown.concatenation(&words),
            };
        }
        right_side = right_side.union(&words);
    }
    let left_side = meaning(nfa, form, equation.unknown);
    prop_assert_eq!(difference(&left_side, &right_side), None, "{:?}: {:?}", form, equation);
    Ok(())
}

fn mentions(equation: &Equation, state: StateId) -> bool {
    equation.summands.iter().any(|summand| summand.state == Some(state))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_solution_is_the_language_in_any_order((machine, order) in machine_and_order()) {
        let nfa = nfa_of(&machine);
        let by_elimination = EliminationPlan::new(&nfa, &order, SizeLimit::default()).unwrap();
        for form in FORMS {
            let mut system = EquationSystem::new(&nfa, form);
            for &state in &order {
                system.solve_for(state, SizeLimit::default()).unwrap();
            }
            let solution = nfa_of_term(&system.solution());
            check_language(&solution, language_of(&machine))?;
            prop_assert_eq!(difference(&solution, &nfa), None);
            prop_assert_eq!(difference(&solution, &nfa_of_term(&by_elimination.term)), None);
        }
    }

    #[test]
    fn every_equation_on_the_way_is_true((machine, order) in machine_and_order()) {
        let nfa = nfa_of(&machine);
        for form in FORMS {
            let mut system = EquationSystem::new(&nfa, form);
            let mut unknowns: Vec<_> = nfa.state_ids().map(Unknown::State).collect();
            unknowns.push(Unknown::Language);
            for &unknown in &unknowns {
                check_equation(&nfa, form, &system.equation(unknown))?;
            }
            for &state in &order {
                unknowns.retain(|&unknown| unknown != Unknown::State(state));
                let is_recursive = mentions(&system.equation(Unknown::State(state)), state);
                let mut users = unknowns.clone();
                users.retain(|&unknown| mentions(&system.equation(unknown), state));

                let step = system.solve_for(state, SizeLimit::default()).unwrap();
                prop_assert_eq!(step.arden_rule.is_some(), is_recursive);
                prop_assert_eq!(&step.substituted_in, &users);
                let mut changed: Vec<_> = users.iter().map(|&user| system.equation(user)).collect();
                changed.extend(step.arden_rule.map(|rule| rule.solved));
                for equation in changed {
                    prop_assert!(!mentions(&equation, state));
                    check_equation(&nfa, form, &equation)?;
                }
            }
        }
    }
}
