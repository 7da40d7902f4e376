//! Chooses how to eliminate the states of an automaton so that its expression stays short.
//!
//! **Idea.** Every order of elimination is right, but the length of the result depends much on it.
//! So the state that adds least to the labels goes first, and the last few states are tried in
//! every order. Another automaton for the same language may do better still.
//!
//! **Source.** The estimate of what a state adds is that of Delgado and Morais, *Approximation to
//! the Smallest Regular Expression for a Given Regular Language*, 2004.
//!
//! **Cost.** Each state is eliminated once (see [`Gnfa`]), after which only its neighbours are
//! weighed again. The search at the end tries 720 orders at most.

use std::collections::BTreeSet;

use super::gnfa::Gnfa;
use super::nfa::Nfa;
use super::simplify::Simplifier;
use super::term::Term;
use crate::budgets::regular::{ALTERNATIVE_SPARE_STATES, ALTERNATIVE_STATES_PER_STATE};
use crate::{LimitExceeded, SizeLimit, StateId};

/// So few states are tried in every order.
const MAX_SEARCHED_STATES: usize = 6;

/// Labels of this weight are too slow to simplify in every order.
const TOO_HEAVY_TO_SEARCH: usize = 1000;

/// An automaton that had so many states is too slow to copy for every order.
const TOO_LARGE_TO_SEARCH: usize = 200;

/// An order in which to eliminate all the useful states of an automaton, and what it gives.
pub struct EliminationPlan {
    /// The states have their ids in [`Nfa::trimmed`].
    pub order: Vec<StateId>,
    pub term: Term,
}

/// An automaton to eliminate the states of, for the language of a given one.
pub enum StartingPoint {
    Given,
    MinimalDfa(Nfa),
    /// This is the minimal DFA of the reversed language, with its arrows turned round again.
    ReversedMinimalDfa(Nfa),
}

type Planned = Result<EliminationPlan, LimitExceeded>;

impl EliminationPlan {
    /// Plans to eliminate the useful states among `first` in that order, and then the rest in a
    /// good one. The states of `first` have their ids in `nfa`.
    pub fn new(nfa: &Nfa, first: &[StateId], size_limit: SizeLimit) -> Planned {
        let is_useful = nfa.useful();
        let trimmed_ids = Nfa::ids_after_restriction(&is_useful);
        let mut gnfa = Gnfa::from(&nfa.restricted(&is_useful));
        let mut order = Vec::new();
        for state in first.iter().filter_map(|&state| trimmed_ids[state]) {
            if gnfa.remaining.contains(&state) {
                gnfa.eliminate(state, &mut Simplifier::default(), size_limit)?;
                order.push(state);
            }
        }

        let mut simplifier = Simplifier::default();
        order.extend(eliminate_greedily(&mut gnfa, &mut simplifier, size_limit)?);
        let rest = search(&gnfa, &mut simplifier, size_limit)?;
        order.extend(rest.order);
        Ok(Self { order, term: rest.term })
    }

    /// Returns the starting point that gives the shortest expression, with its plan.
    pub fn shortest(
        nfa: &Nfa,
        size_limit: SizeLimit,
    ) -> Result<(StartingPoint, Self), LimitExceeded> {
        let max_states = nfa.states.len() * ALTERNATIVE_STATES_PER_STATE + ALTERNATIVE_SPARE_STATES;
        let minimal_dfa = |nfa: &Nfa| {
            let dfa = nfa.determinize(size_limit.with_max(max_states)).ok()?;
            Some(dfa.minimize().to_numbered_nfa())
        };
        let forwards = minimal_dfa(nfa).map(StartingPoint::MinimalDfa);
        let backwards = minimal_dfa(&nfa.reversed())
            .map(|minimal| StartingPoint::ReversedMinimalDfa(minimal.reversed()));

        let mut best_start = StartingPoint::Given;
        let mut best = Self::new(nfa, &[], size_limit);
        for start in [forwards, backwards].into_iter().flatten() {
            let plan = Self::new(start.automaton(nfa), &[], size_limit);
            if weight(&plan) < weight(&best) {
                best_start = start;
                best = plan;
            }
        }
        Ok((best_start, best?))
    }
}

impl StartingPoint {
    pub fn automaton<'a>(&'a self, given: &'a Nfa) -> &'a Nfa {
        match self {
            Self::Given => given,
            Self::MinimalDfa(nfa) | Self::ReversedMinimalDfa(nfa) => nfa,
        }
    }
}

/// Returns the weight of a plan's expression. A plan that failed is the worst of all.
fn weight(plan: &Planned) -> usize {
    plan.as_ref().map_or(usize::MAX, |plan| plan.term.weight())
}

/// Eliminates the cheapest state until few enough are left to search, and returns those that went.
fn eliminate_greedily(
    gnfa: &mut Gnfa,
    simplifier: &mut Simplifier,
    size_limit: SizeLimit,
) -> Result<Vec<StateId>, LimitExceeded> {
    let mut order = Vec::new();
    let mut queue: BTreeSet<_> =
        gnfa.remaining.iter().map(|&state| (Cost::of(gnfa, state), state)).collect();
    while gnfa.remaining.len() > MAX_SEARCHED_STATES
        && let Some((_, state)) = queue.pop_first()
    {
        let neighbours = remaining_neighbours(gnfa, state);
        for &neighbour in &neighbours {
            queue.remove(&(Cost::of(gnfa, neighbour), neighbour));
        }
        gnfa.eliminate(state, simplifier, size_limit)?;
        for neighbour in neighbours {
            queue.insert((Cost::of(gnfa, neighbour), neighbour));
        }
        order.push(state);
    }
    Ok(order)
}

fn remaining_neighbours(gnfa: &Gnfa, state: StateId) -> BTreeSet<StateId> {
    let mut neighbours = BTreeSet::new();
    for (other, _) in gnfa.entering(state).into_iter().chain(gnfa.leaving(state)) {
        if other != state && gnfa.remaining.contains(&other) {
            neighbours.insert(other);
        }
    }
    neighbours
}

/// Tries the remaining states in every order, and returns the first of the best. It recurses once
/// for each of them.
fn search(gnfa: &Gnfa, simplifier: &mut Simplifier, size_limit: SizeLimit) -> Planned {
    let mut candidates: Vec<_> = gnfa.remaining.iter().copied().collect();
    candidates.sort_by_key(|&state| Cost::of(gnfa, state));
    let Some(&dearest) = candidates.last() else {
        return Ok(EliminationPlan { order: Vec::new(), term: gnfa.expression() });
    };
    let can_try_all = Cost::of(gnfa, dearest).label_weight < TOO_HEAVY_TO_SEARCH
        && gnfa.original_size() < TOO_LARGE_TO_SEARCH;

    let mut starting_with = |state: StateId| -> Planned {
        let mut rest = gnfa.clone();
        rest.eliminate(state, simplifier, size_limit)?;
        let mut plan = search(&rest, simplifier, size_limit)?;
        plan.order.insert(0, state);
        Ok(plan)
    };
    let mut best = starting_with(candidates[0]);
    if can_try_all {
        for &state in &candidates[1..] {
            let plan = starting_with(state);
            if weight(&plan) < weight(&best) {
                best = plan;
            }
        }
    }
    best
}

/// What it costs to eliminate a state. The second field breaks ties in the first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    /// How much heavier the labels get in all.
    growth: usize,
    /// The weight of the labels that join the state to others.
    label_weight: usize,
}

impl Cost {
    fn of(gnfa: &Gnfa, state: StateId) -> Self {
        let entering = Arrows::besides_loop(&gnfa.entering(state), state);
        let leaving = Arrows::besides_loop(&gnfa.leaving(state), state);
        let loop_weight = gnfa.label(state, state).map_or(0, Term::weight);
        // A label is copied once for each way that uses it, and the original goes.
        let added = |weight: usize, uses: usize| weight.saturating_mul(uses.saturating_sub(1));
        let growth = added(entering.weight, leaving.count)
            .saturating_add(added(leaving.weight, entering.count))
            .saturating_add(added(loop_weight, entering.count.saturating_mul(leaving.count)));
        Self { growth, label_weight: entering.weight.saturating_add(leaving.weight) }
    }
}

/// The number and the total weight of some arrows.
struct Arrows {
    count: usize,
    weight: usize,
}

impl Arrows {
    fn besides_loop(arrows: &[(StateId, &Term)], state: StateId) -> Self {
        let mut total = Self { count: 0, weight: 0 };
        for &(other, label) in arrows {
            if other != state {
                total.count += 1;
                total.weight = total.weight.saturating_add(label.weight());
            }
        }
        total
    }
}
