//! Formulas in conjunctive normal form, and their reduction to clauses of three literals.

use std::ops::{Not, Range};

use crate::Names;

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub variable: usize,
    pub is_positive: bool,
}

/// A conjunction of clauses, each of which is a disjunction of literals.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cnf {
    /// The name of each variable.
    pub names: Vec<String>,
    pub clauses: Vec<Vec<Literal>>,
}

/// Clauses of exactly three literals that can be satisfied exactly if some given ones can.
pub struct ThreeCnf {
    /// Its variables are the given ones, and then the links.
    pub cnf: Cnf,
    /// The indices of the clauses that each given clause became.
    pub replacements: Vec<Range<usize>>,
}

impl Literal {
    pub fn positive(variable: usize) -> Self {
        Self { variable, is_positive: true }
    }

    pub fn holds(self, assignment: &[bool]) -> bool {
        assignment[self.variable] == self.is_positive
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self { is_positive: !self.is_positive, ..self }
    }
}

impl Cnf {
    pub fn holds(&self, assignment: &[bool]) -> bool {
        self.clauses.iter().all(|clause| clause.iter().any(|literal| literal.holds(assignment)))
    }

    pub(super) fn add_variable(&mut self, name: String) -> Literal {
        self.names.push(name);
        Literal::positive(self.names.len() - 1)
    }

    /// Pads each short clause by repeating a literal, and cuts each long one into a chain with new
    /// variables as links: `a ∨ b ∨ c ∨ d` becomes `(a ∨ b ∨ z) ∧ (¬z ∨ c ∨ d)`.
    ///
    /// No clause may be empty.
    pub fn to_three(&self) -> ThreeCnf {
        let mut cnf = Self { names: self.names.clone(), clauses: Vec::new() };
        let mut names = Names::besides(self.names.iter().map(String::as_str));
        let mut replacements = Vec::new();
        for clause in &self.clauses {
            let start = cnf.clauses.len();
            let mut first = clause[0];
            let mut rest = &clause[1..];
            while rest.len() > 2 {
                let link = cnf.add_variable(names.numbered("z"));
                cnf.clauses.push(vec![first, rest[0], link]);
                first = !link;
                rest = &rest[1..];
            }
            let second = rest.first().copied().unwrap_or(first);
            let third = rest.last().copied().unwrap_or(first);
            cnf.clauses.push(vec![first, second, third]);
            replacements.push(start..cnf.clauses.len());
        }
        ThreeCnf { cnf, replacements }
    }

    /// Carries an assignment over to [`Self::to_three`]. A link is true until its clause has had a
    /// true literal.
    pub fn with_links(&self, assignment: &[bool]) -> Vec<bool> {
        let mut extended = assignment.to_vec();
        for clause in &self.clauses {
            let first_true = clause.iter().position(|literal| literal.holds(assignment));
            // Each link has at least two literals before it, and two after it.
            for literals_before in 2..=clause.len().saturating_sub(2) {
                extended.push(first_true.is_none_or(|index| index >= literals_before));
            }
        }
        extended
    }
}
