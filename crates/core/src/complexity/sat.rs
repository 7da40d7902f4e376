//! The SAT library, within a budget, and counting in clauses.

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};

use super::{Cnf, Literal};
use crate::SizeLimit;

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
            Self::Yes(witness) => Answer::Yes(change(witness)),
            Self::No => Answer::No,
            Self::Undecided => Answer::Undecided,
        }
    }
}

struct Meter<'a> {
    size_limit: SizeLimit<'a>,
    conflicts: usize,
}

impl Callbacks for Meter<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts += usize::from(matches!(kind, ClauseKind::Learnt));
        (self.size_limit.progress)(self.conflicts, "dead ends");
    }

    fn stop(&self) -> bool {
        self.conflicts > self.size_limit.max
    }
}

pub(super) struct Solver<'a>(batsat::Solver<Meter<'a>>);

impl<'a> Solver<'a> {
    pub fn new(variables: usize, size_limit: SizeLimit<'a>) -> Self {
        let mut solver =
            Self(batsat::Solver::new(SolverOpts::default(), Meter { size_limit, conflicts: 0 }));
        (0..variables).for_each(|_| _ = solver.0.new_var_default());
        solver
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        let mut literals = clause
            .into_iter()
            .map(|Literal(variable, sign)| Lit::new(self.0.var_of_int(variable as u32), sign))
            .collect();
        self.0.add_clause_reuse(&mut literals);
    }

    /// A running count in unary, after Sinz.
    pub fn at_most(&mut self, max: usize, literals: &[Literal]) {
        let mut counts = Vec::<Literal>::new();
        for &literal in literals.iter().filter(|_| max < literals.len()) {
            let next = Vec::from_iter(
                (0..(counts.len() + 1).min(max + 1))
                    .map(|_| Literal(self.0.new_var_default().idx() as usize, true)),
            );
            for (count, &reached) in next.iter().enumerate() {
                counts.get(count).inspect(|&&before| self.add([!before, reached]));
                self.add(
                    [!literal, reached]
                        .into_iter()
                        .chain(count.checked_sub(1).map(|fewer| !counts[fewer])),
                );
            }
            next.get(max).inspect(|&&too_many| self.add([!too_many]));
            counts = next;
        }
    }

    /// The values of the first so many variables.
    pub fn solve(&mut self, variables: usize) -> Answer<Vec<bool>> {
        match self.0.solve_limited(&[]) {
            found if found == lbool::TRUE => Answer::Yes(
                self.0.get_model()[..variables].iter().map(|&value| value == lbool::TRUE).collect(),
            ),
            found if found == lbool::FALSE => Answer::No,
            _ => Answer::Undecided,
        }
    }
}

impl Cnf {
    pub fn solve(&self, size_limit: SizeLimit) -> Answer<Vec<bool>> {
        let mut solver = Solver::new(self.names.len(), size_limit);
        self.clauses.iter().for_each(|clause| solver.add(clause.iter().copied()));
        solver.solve(self.names.len())
    }
}
