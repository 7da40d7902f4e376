//! Shortens an expression by named identities.
//!
//! **Idea.** Find the innermost part that an identity applies to, rewrite it, and start again. An
//! identity is used only where it lowers the [weight](Term::weight), so this ends. Several need to
//! know that one part's language holds another's, which is judged from their shapes alone. The
//! result has the same language, but a shorter expression may exist.
//!
//! **Source.** The identities are laws of Kleene algebra, as in Conway, *Regular Algebra and Finite
//! Machines*, 1971. Which of them are tried, and in what order, is a heuristic.
//!
//! **Cost.** A union of n parts takes O(n²) comparisons for each rewrite. A part in which nothing
//! applies is marked, and never searched again. Comparisons use up fuel, and without fuel the
//! expression stays as it is.

mod fuel;
mod identities;
mod inclusion;

use self::fuel::Fuel;
use super::term::Term;

/// One use of an identity, on a part of an expression.
pub struct Rewrite {
    /// The identity is written with `+` for union.
    pub identity: &'static str,
    pub before: Term,
    pub after: Term,
}

/// Simplifies any number of expressions out of one budget.
#[derive(Default)]
pub struct Simplifier {
    fuel: Fuel,
}

impl Simplifier {
    pub fn simplify(&mut self, term: &Term) -> Term {
        let mut term = term.clone();
        while let Some((next, _)) = self.step(&term) {
            term = next;
        }
        term
    }

    /// Returns the whole expression after one more identity, and that rewrite, if any applies.
    pub fn step(&mut self, term: &Term) -> Option<(Term, Rewrite)> {
        let parts = term.shape().parts();
        if term.is_simplest() || !self.fuel.spend(parts.len()) {
            return None;
        }
        for (index, part) in parts.iter().enumerate() {
            if let Some((simpler, rewrite)) = self.step(part) {
                return Some((term.with_part(index, simpler), rewrite));
            }
        }
        match identities::apply(term, &mut self.fuel) {
            Some((identity, after)) if after.weight() < term.weight() => {
                Some((after.clone(), Rewrite { identity, before: term.clone(), after }))
            }
            _ => {
                term.mark_simplest();
                None
            }
        }
    }
}
