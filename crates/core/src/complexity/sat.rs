//! Runs the SAT library within a budget, and counts in clauses.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};

use super::cnf::{Cnf, Literal};
use crate::SizeLimit;

/// The answer to a search problem. A yes comes with its certificate.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer<T> {
    Yes(T),
    No,
    /// The budget ran out.
    Undecided,
}

impl<T> Answer<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Answer<U> {
        match self {
            Self::Yes(certificate) => Answer::Yes(change(certificate)),
            Self::No => Answer::No,
            Self::Undecided => Answer::Undecided,
        }
    }
}

impl Cnf {
    /// Searches for an assignment that satisfies every clause.
    pub fn solve(&self, size_limit: SizeLimit) -> Answer<Vec<bool>> {
        let mut solver = Solver::new(self.names.len(), size_limit);
        for clause in &self.clauses {
            solver.add_clause(clause.iter().copied());
        }
        solver.solve()
    }
}

/// Stops the library once it has met more dead ends than the size limit.
struct Meter<'a> {
    size_limit: SizeLimit<'a>,
    dead_ends: usize,
}

impl Callbacks for Meter<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        // One clause is learnt from each dead end.
        if let ClauseKind::Learnt = kind {
            self.dead_ends += 1;
        }
        (self.size_limit.progress)(self.dead_ends, "dead ends");
    }

    fn stop(&self) -> bool {
        self.dead_ends > self.size_limit.max
    }
}

/// A set of clauses that may be solved, added to and solved again, all on one budget.
pub(super) struct Solver<'a> {
    library: batsat::Solver<Meter<'a>>,
    /// The caller's variables come first. Those for counting follow them.
    variable_count: usize,
}

impl<'a> Solver<'a> {
    pub fn new(variable_count: usize, size_limit: SizeLimit<'a>) -> Self {
        let meter = Meter { size_limit, dead_ends: 0 };
        let mut library = batsat::Solver::new(SolverOpts::default(), meter);
        for _ in 0..variable_count {
            library.new_var_default();
        }
        Self { library, variable_count }
    }

    pub fn add_clause(&mut self, clause: impl IntoIterator<Item = Literal>) {
        let mut literals = Vec::new();
        for Literal { variable, is_positive } in clause {
            literals.push(Lit::new(self.library.var_of_int(variable as u32), is_positive));
        }
        self.library.add_clause_reuse(&mut literals);
    }

    fn add_variable(&mut self) -> Literal {
        Literal::positive(self.library.new_var_default().idx() as usize)
    }

    /// Requires that at most `max` of the literals are true, with about `max` new variables for
    /// each of them.
    ///
    /// This is the sequential counter of Sinz, "Towards an Optimal CNF Encoding of Boolean
    /// Cardinality Constraints" (2005).
    pub fn require_at_most(&mut self, max: usize, literals: &[Literal]) {
        if literals.len() <= max {
            return;
        }
        // `before[n]` is forced to be true if more than n of the literals so far are.
        let mut before: Vec<Literal> = Vec::new();
        for &literal in literals {
            let highest = before.len().min(max);
            let after: Vec<_> = (0..=highest).map(|_| self.add_variable()).collect();
            for count in 0..=highest {
                // The count never falls, and a true literal raises it.
                if count < before.len() {
                    self.add_clause([!before[count], after[count]]);
                }
                if count == 0 {
                    self.add_clause([!literal, after[count]]);
                } else {
                    self.add_clause([!literal, after[count], !before[count - 1]]);
                }
            }
            if highest == max {
                self.add_clause([!after[max]]);
            }
            before = after;
        }
    }

    /// Requires that at least two of the literals are true: that one is, whichever is left out.
    pub fn require_at_least_two(&mut self, literals: &[Literal]) {
        if literals.is_empty() {
            self.add_clause([]);
        }
        for left_out in 0..literals.len() {
            self.add_clause(literals[..left_out].iter().chain(&literals[left_out + 1..]).copied());
        }
    }

    /// Searches for values of the caller's variables.
    pub fn solve(&mut self) -> Answer<Vec<bool>> {
        let outcome = self.library.solve_limited(&[]);
        if outcome == lbool::TRUE {
            let model = &self.library.get_model()[..self.variable_count];
            Answer::Yes(model.iter().map(|&value| value == lbool::TRUE).collect())
        } else if outcome == lbool::FALSE {
            Answer::No
        } else {
            Answer::Undecided
        }
    }
}
