//! From an automaton to an expression, through an automaton whose arrows carry expressions.
//!
//! Eliminating a state and solving its equation by Arden's rule are the same work. The result can grow exponentially,
//! and depends much on the order.

use std::collections::{BTreeMap, BTreeSet};

use super::{Nfa, Shape, Simplifier, Term};
use crate::{LimitExceeded, SizeLimit};

/// So few states are tried in every order.
const MOST_TO_SEARCH: usize = 6;

/// The NFA's states keep their numbers. The new start and the new accepting state come after them.
#[derive(Clone)]
pub struct Gnfa {
    leaving: Vec<BTreeMap<u32, Term>>,
    entering: Vec<BTreeSet<u32>>,
    pub remaining: BTreeSet<u32>,
    pub start: u32,
    pub end: u32,
}

impl From<&Nfa> for Gnfa {
    fn from(nfa: &Nfa) -> Self {
        let (count, start) = (nfa.states.len() + 2, nfa.ids().end);
        let (leaving, entering) = (vec![BTreeMap::new(); count], vec![BTreeSet::new(); count]);
        let mut gnfa =
            Self { leaving, entering, remaining: nfa.ids().collect(), start, end: start + 1 };
        for from in nfa.ids() {
            for arrow in nfa.arrows(from).chunk_by(|a, b| a.0 == b.0) {
                gnfa.set(from, arrow[0].0, Term::union(arrow.iter().map(|own| Term::read(&own.1))));
            }
        }
        nfa.starts().into_iter().for_each(|to| gnfa.set(start, to, Shape::Empty.into()));
        nfa.accepting().into_iter().for_each(|from| gnfa.set(from, start + 1, Shape::Empty.into()));
        gnfa
    }
}

impl Gnfa {
    pub fn label(&self, from: u32, to: u32) -> Option<&Term> {
        self.leaving[from as usize].get(&to)
    }

    pub fn set(&mut self, from: u32, to: u32, label: Term) {
        self.leaving[from as usize].insert(to, label);
        self.entering[to as usize].insert(from);
    }

    pub fn unset(&mut self, from: u32, to: u32) -> Option<Term> {
        self.entering[to as usize].remove(&from);
        self.leaving[from as usize].remove(&to)
    }

    pub fn leaving(&self, state: u32) -> impl Iterator<Item = (u32, &Term)> {
        self.leaving[state as usize].iter().map(|(&to, label)| (to, label))
    }

    pub fn entering(&self, state: u32) -> impl Iterator<Item = (u32, &Term)> {
        self.entering[state as usize]
            .iter()
            .filter_map(move |&from| Some((from, self.label(from, state)?)))
    }

    /// The pairs of other states that a path through this one joins.
    pub fn pairs_through(&self, state: u32) -> Vec<(u32, u32)> {
        let pairs = self
            .entering(state)
            .flat_map(|(from, _)| self.leaving(state).map(move |(to, _)| (from, to)));
        pairs.filter(|&(from, to)| from != state && to != state).collect()
    }

    /// The old label, or else in, round the loop and out; before any simplifying.
    pub fn bypass(&self, from: u32, state: u32, to: u32) -> Term {
        let parts = [
            self.label(from, state).cloned(),
            self.label(state, state).map(Term::star),
            self.label(state, to).cloned(),
        ];
        Term::union(
            self.label(from, to)
                .cloned()
                .into_iter()
                .chain([Term::concatenation(parts.into_iter().flatten())]),
        )
    }

    pub fn eliminate(
        &mut self,
        state: u32,
        simplifier: &mut Simplifier,
        size_limit: SizeLimit,
    ) -> Result<(), LimitExceeded> {
        let mut total = 0_usize;
        for (from, to) in self.pairs_through(state) {
            let label = self.bypass(from, state, to);
            label.check(size_limit)?;
            total = total.saturating_add(label.weight() / 3);
            size_limit.times(8).allow(total, "symbols on its arrows")?;
            self.set(from, to, simplifier.simplify(&label));
        }
        self.remove(state);
        Ok(())
    }

    pub fn remove(&mut self, state: u32) {
        self.entering[state as usize]
            .clone()
            .into_iter()
            .for_each(|from| _ = self.unset(from, state));
        self.leaving[state as usize].clone().into_keys().for_each(|to| _ = self.unset(state, to));
        self.remaining.remove(&state);
    }

    /// The label from the start to the end.
    pub fn expression(&self) -> Term {
        self.label(self.start, self.end).cloned().unwrap_or_else(|| Shape::Nothing.into())
    }

    /// How much longer the labels get in all if the state goes, and then how long its own are.
    fn cost(&self, state: u32) -> (usize, usize) {
        let tally = |arrows: &mut dyn Iterator<Item = (u32, &Term)>| {
            arrows
                .filter(|arrow| arrow.0 != state)
                .fold((0_usize, 0_usize), |(count, sum), arrow| {
                    (count + 1, sum.saturating_add(arrow.1.weight()))
                })
        };
        let ((ins, in_weight), (outs, out_weight)) =
            (tally(&mut self.entering(state)), tally(&mut self.leaving(state)));
        let copies = [
            (in_weight, outs),
            (out_weight, ins),
            (self.label(state, state).map_or(0, Term::weight), ins * outs),
        ];
        let growth = copies
            .into_iter()
            .map(|(weight, times)| weight.saturating_mul(times.saturating_sub(1)));
        (growth.fold(0, usize::saturating_add), in_weight.saturating_add(out_weight))
    }

    /// An order for the remaining states that keeps the result short, with that result.
    pub fn best_order(&self, size_limit: SizeLimit) -> Result<(Vec<u32>, Term), LimitExceeded> {
        let (mut gnfa, mut order, simplifier) =
            (self.clone(), Vec::new(), &mut Simplifier::default());
        let mut queue =
            BTreeSet::from_iter(gnfa.remaining.iter().map(|&state| (gnfa.cost(state), state)));
        while let Some((_, state)) =
            queue.pop_first().filter(|_| gnfa.remaining.len() > MOST_TO_SEARCH)
        {
            let neighbours = gnfa.entering(state).chain(gnfa.leaving(state)).map(|arrow| arrow.0);
            let neighbours = BTreeSet::from_iter(
                neighbours.filter(|&other| other != state && other < gnfa.start),
            );
            neighbours.iter().for_each(|&other| _ = queue.remove(&(gnfa.cost(other), other)));
            gnfa.eliminate(state, simplifier, size_limit)?;
            queue.extend(neighbours.into_iter().map(|other| (gnfa.cost(other), other)));
            order.push(state);
        }
        let (rest, term) = gnfa.search(simplifier, size_limit)?;
        Ok(([order, rest].concat(), term))
    }

    fn search(
        &self,
        simplifier: &mut Simplifier,
        size_limit: SizeLimit,
    ) -> Result<(Vec<u32>, Term), LimitExceeded> {
        let mut candidates = Vec::from_iter(self.remaining.iter().copied());
        candidates.sort_by_key(|&state| self.cost(state));
        let is_small = candidates.last().is_some_and(|&state| self.cost(state).1 < 1000)
            && self.leaving.len() < 200;
        let results =
            candidates.iter().take(if is_small { MOST_TO_SEARCH } else { 1 }).map(|&state| {
                let mut rest = self.clone();
                rest.eliminate(state, simplifier, size_limit)?;
                rest.search(simplifier, size_limit)
                    .map(|(order, term)| ([vec![state], order].concat(), term))
            });
        let weight = |result: &Result<(Vec<u32>, Term), LimitExceeded>| {
            result.as_ref().map_or(usize::MAX, |best| best.1.weight())
        };
        results.min_by_key(weight).unwrap_or_else(|| Ok((Vec::new(), self.expression())))
    }
}
