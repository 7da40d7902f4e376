//! Hints on states and rules that can have no part in an accepting run.

use super::hint::{Fix, Hint};
use crate::describe::Typesetter;
use crate::{Label, Machine, RuleId, StateId, TapeAcceptance, prose};

pub(super) fn missing_start(text: &Typesetter) -> Option<Hint> {
    let machine = text.machine;
    if machine.starts().next().is_some() {
        return None;
    }
    let message = "There is no start state, so the machine cannot run.".into();
    let fix = machine.state_ids().next().map(Fix::MakeStart);
    Some(Hint { fix, ..Hint::warning(message) })
}

pub(super) fn unreachable_states(text: &Typesetter) -> Option<Hint> {
    let machine = text.machine;
    // Without rules or a start, this would be true of nearly every state and tell nothing.
    if machine.rules.is_empty() || machine.starts().next().is_none() {
        return None;
    }
    let is_reachable = reached(machine, machine.starts().collect(), Search::Forward);
    let states: Vec<_> = machine.state_ids().filter(|state| !is_reachable[state.index()]).collect();
    if states.is_empty() {
        return None;
    }
    let message = prose!("{} cannot be reached from the start.", text.states(&states));
    let fix = Some(Fix::RemoveStates(states.clone()));
    Some(Hint { states, fix, ..Hint::note(message) })
}

/// Points out the reachable states from which no path leads to acceptance, unless they reject.
pub(super) fn dead_states(text: &Typesetter) -> Option<Hint> {
    let machine = text.machine;
    if !machine.uses_accepting_states() || machine.states.is_empty() {
        return None;
    }
    let accepting: Vec<_> = machine.state_ids().filter(|&state| machine[state].accepting).collect();
    if accepting.is_empty() {
        return Some(Hint::note("No state is accepting, so no word is accepted.".into()));
    }

    let is_live = reached(machine, accepting, Search::Backward);
    let is_reachable = reached(machine, machine.starts().collect(), Search::Forward);
    let is_dead = |&state: &StateId| {
        is_reachable[state.index()] && !is_live[state.index()] && !machine[state].rejecting
    };
    let states: Vec<_> = machine.state_ids().filter(is_dead).collect();
    let template = match states.len() {
        0 => return None,
        1 => "{} is a dead state: no path leads from it to an accepting one.",
        _ => "{} are dead states: no path leads from them to an accepting one.",
    };
    let message = prose!(template, text.states(&states));
    Some(Hint { states, ..Hint::note(message) })
}

/// Points out the rules that leave a state in which a Turing machine halts.
pub(super) fn unused_rules(text: &Typesetter) -> Option<Hint> {
    let machine = text.machine;
    let is_unused = |&id: &RuleId| {
        matches!(machine[id].label, Label::Tape(_)) && machine.halts_in(machine[id].from)
    };
    let rules: Vec<_> = machine.rule_ids().filter(is_unused).collect();
    let state = machine[*rules.first()?].from;
    let accepts_on_entering = machine[state].accepting
        && machine.conventions.tape_acceptance == TapeAcceptance::FinalState;
    let advice =
        if accepts_on_entering { " To use them, accept by halting in a final state." } else { "" };
    let message = prose!(
        "The machine halts on entering {}, so the rules from it are never used.{}",
        text.state(state),
        advice
    );
    Some(Hint { rules, ..Hint::note(message) })
}

/// The way in which a search follows the arrows.
#[derive(Clone, Copy)]
enum Search {
    Forward,
    Backward,
}

/// Returns, for each state, whether a search from `sources` reaches it. Labels are ignored.
fn reached(machine: &Machine, sources: Vec<StateId>, search: Search) -> Vec<bool> {
    let mut neighbours = vec![Vec::new(); machine.states.len()];
    for rule in machine.rules.iter().filter(|rule| !machine.halts_in(rule.from)) {
        match search {
            Search::Forward => neighbours[rule.from.index()].push(rule.to),
            Search::Backward => neighbours[rule.to.index()].push(rule.from),
        }
    }
    let mut is_reached = vec![false; machine.states.len()];
    let mut pending = sources;
    while let Some(state) = pending.pop() {
        if !is_reached[state.index()] {
            is_reached[state.index()] = true;
            pending.extend(&neighbours[state.index()]);
        }
    }
    is_reached
}
