//! Arden's method, which finds an automaton's expression by solving an equation for each state.
//!
//! **Idea.** Each state has an unknown language, and its arrows give an equation. Arden's rule says
//! that X = rX + s has the least solution X = r*s, which is the only one if r does not match ε.
//! That takes an unknown out of its own equation, and it can then be substituted in the others.
//!
//! The coefficients are the labels of a [`Gnfa`], and to substitute an unknown is to eliminate its
//! state. The results can still differ in form, since r*s is simplified before it is substituted.
//!
//! **Source.** Arden, *Delayed-Logic and Finite-State Machines*, 1961.
//!
//! **Cost.** It is that of state elimination, and depends as much on the order.

use super::gnfa::Gnfa;
use super::nfa::Nfa;
use super::simplify::Simplifier;
use super::term::Term;
use crate::{LimitExceeded, SizeLimit, StateId};

/// Which arrows of a state its equation is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EquationForm {
    /// X = rX + s. An unknown is the words that lead from its state to acceptance.
    Leaving,
    /// X = s + Xr. An unknown is the words that lead from the start to its state.
    Entering,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    State(StateId),
    /// This is the language of the whole automaton, which is on no right side.
    Language,
}

/// An unknown, as the union of some summands.
#[derive(Clone, Debug)]
pub struct Equation {
    pub unknown: Unknown,
    /// The summands stand in the order of their states, with the constant last.
    pub summands: Vec<Summand>,
}

#[derive(Clone, Debug)]
pub struct Summand {
    /// It stands before the unknown in the leaving form, and after it in the entering form.
    pub coefficient: Term,
    /// The state whose unknown it has, or `None` for the constant.
    pub state: Option<StateId>,
}

/// What was done to solve for one state.
pub struct SolvingStep {
    /// The use of Arden's rule, if the unknown stood in its own equation.
    pub arden_rule: Option<ArdenRule>,
    /// The unknowns whose equations it was then substituted in.
    pub substituted_in: Vec<Unknown>,
}

pub struct ArdenRule {
    /// The r of X = rX + s or of X = s + Xr.
    pub coefficient: Term,
    /// The equation afterwards.
    pub solved: Equation,
}

/// The equations of an automaton, some of which may have been solved.
pub struct EquationSystem {
    gnfa: Gnfa,
    form: EquationForm,
}

impl Equation {
    pub fn has_constant(&self) -> bool {
        self.summands.iter().any(|summand| summand.state.is_none())
    }
}

impl EquationSystem {
    pub fn new(nfa: &Nfa, form: EquationForm) -> Self {
        Self { gnfa: Gnfa::from(nfa), form }
    }

    /// Returns the equation, as it now stands, of an unknown that has not been solved for.
    pub fn equation(&self, unknown: Unknown) -> Equation {
        let state = match unknown {
            Unknown::State(state) => state,
            Unknown::Language => self.language_state(),
        };
        let arrows = match self.form {
            EquationForm::Leaving => self.gnfa.leaving(state),
            EquationForm::Entering => self.gnfa.entering(state),
        };
        let summands = arrows.into_iter().map(|(other, label)| Summand {
            coefficient: label.clone(),
            state: (other != self.constant_state()).then_some(other),
        });
        Equation { unknown, summands: summands.collect() }
    }

    /// Solves the equation of `state`, and substitutes the solution in all the others.
    pub fn solve_for(
        &mut self,
        state: StateId,
        size_limit: SizeLimit,
    ) -> Result<SolvingStep, LimitExceeded> {
        let arden_rule = self.apply_arden_rule(state);
        let substituted_in = self.unknowns_that_use(state);
        self.gnfa.eliminate(state, &mut Simplifier::default(), size_limit)?;
        Ok(SolvingStep { arden_rule, substituted_in })
    }

    /// Returns the constant of the language's equation, which is the whole language once every
    /// state has been solved for.
    pub fn solution(&self) -> Term {
        self.gnfa.expression()
    }

    /// Takes the unknown of `state` out of its own equation, if it is there.
    fn apply_arden_rule(&mut self, state: StateId) -> Option<ArdenRule> {
        let coefficient = self.gnfa.take_label(state, state)?;
        let simplified = |factors| Simplifier::default().simplify(&Term::concatenation(factors));
        for summand in self.equation(Unknown::State(state)).summands {
            let other = summand.state.unwrap_or(self.constant_state());
            match self.form {
                EquationForm::Leaving => {
                    let label = simplified([coefficient.star(), summand.coefficient]);
                    self.gnfa.set_label(state, other, label);
                }
                EquationForm::Entering => {
                    let label = simplified([summand.coefficient, coefficient.star()]);
                    self.gnfa.set_label(other, state, label);
                }
            }
        }
        Some(ArdenRule { coefficient, solved: self.equation(Unknown::State(state)) })
    }

    /// Returns the unknowns whose equations have that of `state` in them, with the language last.
    fn unknowns_that_use(&self, state: StateId) -> Vec<Unknown> {
        let arrows = match self.form {
            EquationForm::Leaving => self.gnfa.entering(state),
            EquationForm::Entering => self.gnfa.leaving(state),
        };
        let unknown_of = |user: StateId| {
            if user == self.language_state() { Unknown::Language } else { Unknown::State(user) }
        };
        arrows.into_iter().map(|(user, _)| unknown_of(user)).collect()
    }

    /// Returns the new state whose unknown is the whole language.
    fn language_state(&self) -> StateId {
        match self.form {
            EquationForm::Leaving => self.gnfa.start,
            EquationForm::Entering => self.gnfa.end,
        }
    }

    /// Returns the new state whose unknown is ε, so that its coefficients are the constants.
    fn constant_state(&self) -> StateId {
        match self.form {
            EquationForm::Leaving => self.gnfa.end,
            EquationForm::Entering => self.gnfa.start,
        }
    }
}
