//! A generalized NFA, whose arrows carry expressions, and the elimination of its states.
//!
//! **Idea.** A state can go if each way through it gets an arrow of its own. With r into the state,
//! s on its loop and t out of it, that arrow reads rs*t, or else what it read before. When only a
//! new start and a new accepting state are left, the arrow between them is the expression.
//!
//! **Source.** Sipser, *Introduction to the Theory of Computation*, section 1.3. Here an arrow
//! that would read ∅ is left out.
//!
//! **Cost.** One state makes an arrow for each pair of a predecessor and a successor, so n states
//! make O(n³). Labels share their parts, but written out they can grow fourfold with each state.

use std::collections::{BTreeMap, BTreeSet};

use super::nfa::Nfa;
use super::simplify::Simplifier;
use super::term::Term;
use crate::budgets::regular::ARROW_SYMBOLS_PER_SYMBOL;
use crate::{LimitExceeded, SizeLimit, StateId};

/// A generalized NFA. The states of the NFA that it is made of keep their ids.
#[derive(Clone)]
pub struct Gnfa {
    /// The label of each arrow that leaves each state, by its target.
    leaving: Vec<BTreeMap<StateId, Term>>,
    /// The source of each arrow that enters each state.
    entering: Vec<BTreeSet<StateId>>,
    /// The states of the NFA that have not been eliminated.
    pub remaining: BTreeSet<StateId>,
    /// The new start, which comes after the states of the NFA.
    pub start: StateId,
    /// The new accepting state, which comes last.
    pub end: StateId,
}

impl From<&Nfa> for Gnfa {
    fn from(nfa: &Nfa) -> Self {
        let start = nfa.next_id();
        let end = start.shifted(1);
        let mut gnfa = Self {
            leaving: vec![BTreeMap::new(); end.index() + 1],
            entering: vec![BTreeSet::new(); end.index() + 1],
            remaining: nfa.state_ids().collect(),
            start,
            end,
        };
        for from in nfa.state_ids() {
            for parallel in nfa.arrows(from).chunk_by(|one, next| one.to == next.to) {
                let label = Term::union(parallel.iter().map(|arrow| Term::read(&arrow.read)));
                gnfa.set_label(from, parallel[0].to, label);
            }
        }
        for to in nfa.starts() {
            gnfa.set_label(start, to, Term::empty_word());
        }
        for from in nfa.accepting() {
            gnfa.set_label(from, end, Term::empty_word());
        }
        gnfa
    }
}

impl Gnfa {
    /// Returns how many states it had before any was eliminated.
    pub fn original_size(&self) -> usize {
        self.leaving.len()
    }

    pub fn label(&self, from: StateId, to: StateId) -> Option<&Term> {
        self.leaving[from].get(&to)
    }

    pub(super) fn set_label(&mut self, from: StateId, to: StateId, label: Term) {
        self.leaving[from].insert(to, label);
        self.entering[to].insert(from);
    }

    /// Removes an arrow, and returns its label.
    pub(super) fn take_label(&mut self, from: StateId, to: StateId) -> Option<Term> {
        self.entering[to].remove(&from);
        self.leaving[from].remove(&to)
    }

    /// Returns the target and the label of each arrow that leaves `state`, by target.
    pub fn leaving(&self, state: StateId) -> Vec<(StateId, &Term)> {
        self.leaving[state].iter().map(|(&to, label)| (to, label)).collect()
    }

    /// Returns the source and the label of each arrow that enters `state`, by source.
    pub fn entering(&self, state: StateId) -> Vec<(StateId, &Term)> {
        self.entering[state].iter().map(|&from| (from, &self.leaving[from][&state])).collect()
    }

    /// Returns the source and the target of each way through `state` between other states.
    pub fn pairs_through(&self, state: StateId) -> Vec<(StateId, StateId)> {
        let mut pairs = Vec::new();
        for &from in self.entering[state].iter().filter(|&&from| from != state) {
            for &to in self.leaving[state].keys().filter(|&&to| to != state) {
                pairs.push((from, to));
            }
        }
        pairs
    }

    /// Returns the label from `from` to `to` once `state` is gone, before it is simplified.
    pub fn bypass(&self, from: StateId, state: StateId, to: StateId) -> Term {
        let going_in = self.label(from, state).cloned();
        let going_round = self.label(state, state).map(Term::star);
        let going_out = self.label(state, to).cloned();
        let through = Term::concatenation([going_in, going_round, going_out].into_iter().flatten());
        match self.label(from, to) {
            Some(direct) => Term::union([direct.clone(), through]),
            None => through,
        }
    }

    /// Takes `state` out, and keeps the language.
    pub fn eliminate(
        &mut self,
        state: StateId,
        simplifier: &mut Simplifier,
        size_limit: SizeLimit,
    ) -> Result<(), LimitExceeded> {
        let total_limit = size_limit.times(ARROW_SYMBOLS_PER_SYMBOL);
        let mut total_symbols = 0_usize;
        for (from, to) in self.pairs_through(state) {
            let label = self.bypass(from, state, to);
            label.check_size(size_limit)?;
            total_symbols = total_symbols.saturating_add(label.symbol_estimate());
            total_limit.allow(total_symbols, "symbols on its arrows")?;
            self.set_label(from, to, simplifier.simplify(&label));
        }
        for from in std::mem::take(&mut self.entering[state]) {
            self.leaving[from].remove(&state);
        }
        for to in std::mem::take(&mut self.leaving[state]).into_keys() {
            self.entering[to].remove(&state);
        }
        self.remaining.remove(&state);
        Ok(())
    }

    /// Returns the label from the start to the end, which is the language once no state remains.
    pub fn expression(&self) -> Term {
        self.label(self.start, self.end).cloned().unwrap_or_else(Term::nothing)
    }
}
