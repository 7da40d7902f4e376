//! Greibach normal form, in which every right side is a terminal and then variables.
//!
//! **Idea.** Once a simplified grammar has no left recursion, its variables can be ordered so that
//! each rule starts with a terminal or an earlier variable. Substituting in that order brings a
//! terminal to the front of every rule, and the other terminals then get variables of their own.
//!
//! **Source.** The textbook's way is that of Hopcroft and Ullman, *Introduction to Automata Theory,
//! Languages, and Computation* (1979), chapter 4.
//!
//! **Cost.** That way can make a grammar grow exponentially. Where it grows much, the left-corner
//! construction is tried as the first step too, which keeps the result polynomial.

use std::cmp::Reverse;

use super::left_recursion::LeftCorners;
use super::substitution::Occurrences;
use super::{Isolate, Repeats, Rewriter, Set};
use crate::{LimitExceeded, graphs};

/// The textbook's result is the one that a student expects. It is taken without comparison if it
/// never has more symbols than these, on top of [`MODEST_GROWTH`] times those of the grammar.
const MODEST_SIZE: usize = 400;
const MODEST_GROWTH: usize = 4;

/// A construction is larger on the way than at its end. So the textbook's may pass the size of the
/// left-corner result by this factor before it is given up.
const TRIAL_SLACK: usize = 2;

/// A way to remove left recursion, as the first step to Greibach form.
#[derive(Clone, Copy)]
enum Method {
    Textbook,
    LeftCorners,
}

impl Rewriter<'_> {
    /// Puts the grammar in Greibach normal form.
    pub fn make_greibach(&mut self) -> Result<(), LimitExceeded> {
        self.simplify()?;
        let prefers_left_corners = self.prefers_left_corners();
        self.finish_greibach(if prefers_left_corners {
            Method::LeftCorners
        } else {
            Method::Textbook
        })
    }

    /// Returns whether, for this simplified grammar, the textbook's way grows much and the
    /// left-corner construction gives a smaller Greibach form.
    pub fn prefers_left_corners(&self) -> bool {
        let modest = MODEST_SIZE + MODEST_GROWTH * self.size();
        if self.trial_size(Method::Textbook, modest).is_some() {
            return false;
        }
        let Some(by_corners) = self.trial_size(Method::LeftCorners, usize::MAX) else {
            return false;
        };
        let by_textbook = self.trial_size(Method::Textbook, by_corners.saturating_mul(TRIAL_SLACK));
        by_textbook.is_none_or(|by_textbook| by_corners < by_textbook)
    }

    /// Tries a method on a copy. Returns the size of its result, unless it grew past `max_size` or
    /// the size limit.
    fn trial_size(&self, method: Method, max_size: usize) -> Option<usize> {
        let mut trial = self.clone();
        trial.stop_logging();
        trial.size_limit = self.size_limit.at_most(max_size);
        trial.finish_greibach(method).ok()?;
        Some(trial.size())
    }

    /// Takes a simplified grammar to Greibach form.
    fn finish_greibach(&mut self, method: Method) -> Result<(), LimitExceeded> {
        match method {
            Method::Textbook => self.remove_left_recursion(Repeats::WithoutEpsilonRule)?,
            Method::LeftCorners => self.build_from_left_corners()?,
        }
        self.remove_unreachable()?;
        self.lead_with_terminals()?;
        self.remove_unreachable()?;
        self.isolate_terminals(Isolate::AllButFirst)
    }

    /// Substitutes until every rule starts with a terminal. The grammar must have no left recursion
    /// and no ε-rules but the start's.
    pub fn lead_with_terminals(&mut self) -> Result<(), LimitExceeded> {
        let LeftCorners { variables, graph } = LeftCorners::new(&self.grammar());
        let components = graphs::components(&graph);
        // Each variable comes after its left corners.
        let mut order: Vec<_> = (0..variables.len()).collect();
        order.sort_by_key(|&index| Reverse(components[index]));
        for index in order {
            for &corner in Set::from_iter(&graph[index]) {
                let corner = &variables[corner as usize];
                self.substitute_in(&variables[index], corner, Occurrences::Leading)?;
            }
        }
        Ok(())
    }
}
