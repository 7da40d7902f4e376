//! Boolean formulas, kept flat so that no depth of brackets needs recursion, and their clause forms.

use std::ops::Range;

use crate::Names;

/// A variable's place, and whether it stands without a negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal(pub usize, pub bool);

/// The numbers are places of variables or of earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Variable(usize),
    Not(usize),
    And(usize, usize),
    Or(usize, usize),
}

/// A tree whose root is the last node.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula {
    pub names: Vec<String>,
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cnf {
    pub names: Vec<String>,
    pub clauses: Vec<Vec<Literal>>,
}

impl std::ops::Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0, !self.1)
    }
}

impl Literal {
    pub fn holds(self, assignment: &[bool]) -> bool {
        assignment[self.0] == self.1
    }
}

impl Formula {
    /// Of each node.
    pub fn values(&self, assignment: &[bool]) -> Vec<bool> {
        self.nodes.iter().fold(Vec::new(), |mut values: Vec<bool>, node| {
            values.push(match *node {
                Node::Variable(variable) => assignment[variable],
                Node::Not(inner) => !values[inner],
                Node::And(left, right) => values[left] && values[right],
                Node::Or(left, right) => values[left] || values[right],
            });
            values
        })
    }

    pub fn holds(&self, assignment: &[bool]) -> bool {
        self.values(assignment).pop() == Some(true)
    }

    /// What the root's run of ∧, or else of ∨, joins, from left to right.
    pub fn operands(&self, root: usize, is_and: bool) -> Vec<usize> {
        let (mut pending, mut operands) = (vec![root], Vec::new());
        while let Some(node) = pending.pop() {
            match (self.nodes[node], is_and) {
                (Node::And(left, right), true) | (Node::Or(left, right), false) => {
                    pending.extend([right, left])
                }
                _ => operands.push(node),
            }
        }
        operands
    }

    /// Its clauses, if it is written as clauses.
    pub fn as_cnf(&self) -> Option<Cnf> {
        let literal = |node: usize| match self.nodes[node] {
            Node::Variable(variable) => Some(Literal(variable, true)),
            Node::Not(inner) => {
                if let Node::Variable(variable) = self.nodes[inner] {
                    Some(Literal(variable, false))
                } else {
                    None
                }
            }
            _ => None,
        };
        let clauses = self
            .operands(self.nodes.len() - 1, true)
            .into_iter()
            .map(|clause| self.operands(clause, false).into_iter().map(literal).collect());
        Some(Cnf { names: self.names.clone(), clauses: clauses.collect::<Option<_>>()? })
    }

    /// Tseitin's clauses, and the literal that stands for each node. Each ∧ and ∨ has three, and the root a last one.
    pub fn tseitin(&self) -> (Cnf, Vec<Literal>) {
        let (mut cnf, mut literals) =
            (Cnf { names: self.names.clone(), clauses: Vec::new() }, Vec::<Literal>::new());
        let mut names = Names::besides(self.names.iter().map(String::as_str));
        for &node in &self.nodes {
            let own = Literal(cnf.names.len(), true);
            let mut gate = |own: Literal, left: Literal, right: Literal| {
                cnf.names.push(names.numbered("y"));
                cnf.clauses.extend([vec![!own, left], vec![!own, right], vec![own, !left, !right]]);
            };
            match node {
                Node::And(left, right) => gate(own, literals[left], literals[right]),
                Node::Or(left, right) => gate(!own, !literals[left], !literals[right]),
                Node::Variable(_) | Node::Not(_) => {}
            }
            literals.push(match node {
                Node::Variable(variable) => Literal(variable, true),
                Node::Not(inner) => !literals[inner],
                _ => own,
            });
        }
        cnf.clauses.push(literals.last().copied().into_iter().collect());
        (cnf, literals)
    }

    /// Carries an assignment to Tseitin's clauses. Cutting it short carries it back.
    pub fn with_gates(&self, assignment: &[bool]) -> Vec<bool> {
        let gates = self
            .nodes
            .iter()
            .zip(self.values(assignment))
            .filter(|own| matches!(own.0, Node::And(..) | Node::Or(..)));
        assignment.iter().copied().chain(gates.map(|own| own.1)).collect()
    }

    /// Its own clauses, or else Tseitin's.
    pub fn to_cnf(&self) -> Cnf {
        self.as_cnf().unwrap_or_else(|| self.tseitin().0)
    }
}

impl Cnf {
    pub fn holds(&self, assignment: &[bool]) -> bool {
        self.clauses.iter().all(|clause| clause.iter().any(|literal| literal.holds(assignment)))
    }

    /// With exactly three literals in each clause, and the places of those that each of its own became.
    pub fn to_three(&self) -> (Self, Vec<Range<usize>>) {
        let (mut three, mut names) = (
            Self { names: self.names.clone(), clauses: Vec::new() },
            Names::besides(self.names.iter().map(String::as_str)),
        );
        let places = self.clauses.iter().map(|clause| {
            let (first, mut front, mut rest) = (three.clauses.len(), clause[0], &clause[1..]);
            while rest.len() > 2 {
                let link = Literal(three.names.len(), true);
                three.names.push(names.numbered("z"));
                three.clauses.push(vec![front, rest[0], link]);
                (front, rest) = (!link, &rest[1..]);
            }
            three.clauses.push(vec![
                front,
                *rest.first().unwrap_or(&front),
                *rest.last().unwrap_or(&front),
            ]);
            first..three.clauses.len()
        });
        let places = places.collect();
        (three, places)
    }

    /// Carries an assignment to [`Self::to_three`]: a link is true until the clause has had a true literal.
    pub fn with_links(&self, assignment: &[bool]) -> Vec<bool> {
        let links = self.clauses.iter().flat_map(|clause| {
            let first_true =
                clause.iter().position(|literal| literal.holds(assignment)).unwrap_or(clause.len());
            (2..clause.len().saturating_sub(1)).map(move |passed| first_true >= passed)
        });
        assignment.iter().copied().chain(links).collect()
    }
}
