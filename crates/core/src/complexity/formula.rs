//! Boolean formulas, and their reduction to clauses.
//!
//! A formula is a flat list of nodes, so that no depth of brackets needs recursion.

use super::cnf::{Cnf, Literal};
use crate::Names;

/// A tree of nodes, each after its operands, so that the root is the last.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula {
    /// The name of each variable.
    pub names: Vec<String>,
    pub nodes: Vec<Node>,
}

/// A part of a [`Formula`]. Operands are the indices of earlier nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node {
    Variable(usize),
    Not(usize),
    Gate { connective: Connective, left: usize, right: usize },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Connective {
    And,
    Or,
}

/// Clauses that can be satisfied exactly if a formula can, by Tseitin's transformation: each gate
/// gets a new variable, and clauses that make it equal to the gate's value.
pub struct Tseitin {
    /// The clauses of each gate stand in the order of the gates. A last one asserts the root.
    pub cnf: Cnf,
    /// The literal that stands for each node.
    pub literals: Vec<Literal>,
}

impl Tseitin {
    pub const CLAUSES_PER_GATE: usize = 3;
}

impl Formula {
    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// Returns the value of each node.
    pub fn values(&self, assignment: &[bool]) -> Vec<bool> {
        let mut values: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            values.push(match node {
                Node::Variable(variable) => assignment[variable],
                Node::Not(operand) => !values[operand],
                Node::Gate { connective, left, right } => match connective {
                    Connective::And => values[left] && values[right],
                    Connective::Or => values[left] || values[right],
                },
            });
        }
        values
    }

    pub fn holds(&self, assignment: &[bool]) -> bool {
        self.values(assignment).pop() == Some(true)
    }

    /// Returns what the run of `joining` gates at a node joins, from left to right. That is the
    /// node alone if it is no such gate.
    pub fn operands(&self, node: usize, joining: Connective) -> Vec<usize> {
        let mut pending = vec![node];
        let mut operands = Vec::new();
        while let Some(node) = pending.pop() {
            match self.nodes[node] {
                Node::Gate { connective, left, right } if connective == joining => {
                    pending.extend([right, left]);
                }
                _ => operands.push(node),
            }
        }
        operands
    }

    /// Returns the formula's clauses, if it is written as clauses.
    pub fn as_cnf(&self) -> Option<Cnf> {
        let mut clauses = Vec::new();
        for clause in self.operands(self.root(), Connective::And) {
            let nodes = self.operands(clause, Connective::Or);
            clauses
                .push(nodes.into_iter().map(|node| self.as_literal(node)).collect::<Option<_>>()?);
        }
        Some(Cnf { names: self.names.clone(), clauses })
    }

    fn as_literal(&self, node: usize) -> Option<Literal> {
        let (atom, is_positive) = match self.nodes[node] {
            Node::Not(operand) => (operand, false),
            _ => (node, true),
        };
        let Node::Variable(variable) = self.nodes[atom] else { return None };
        Some(Literal { variable, is_positive })
    }

    pub fn tseitin(&self) -> Tseitin {
        let mut cnf = Cnf { names: self.names.clone(), clauses: Vec::new() };
        let mut names = Names::besides(self.names.iter().map(String::as_str));
        let mut literals: Vec<Literal> = Vec::new();
        for &node in &self.nodes {
            literals.push(match node {
                Node::Variable(variable) => Literal::positive(variable),
                Node::Not(operand) => !literals[operand],
                Node::Gate { connective, left, right } => {
                    let gate = cnf.add_variable(names.numbered("y"));
                    cnf.clauses.extend(match connective {
                        Connective::And => and_clauses(gate, literals[left], literals[right]),
                        // This is De Morgan's law.
                        Connective::Or => and_clauses(!gate, !literals[left], !literals[right]),
                    });
                    gate
                }
            });
        }
        cnf.clauses.push(vec![literals[self.root()]]);
        Tseitin { cnf, literals }
    }

    /// Carries an assignment over to [`Self::tseitin`]. Dropping the new values carries it back.
    pub fn with_gates(&self, assignment: &[bool]) -> Vec<bool> {
        let mut extended = assignment.to_vec();
        for (node, value) in self.nodes.iter().zip(self.values(assignment)) {
            if let Node::Gate { .. } = node {
                extended.push(value);
            }
        }
        extended
    }

    /// Returns the formula's own clauses, or else Tseitin's.
    pub fn to_cnf(&self) -> Cnf {
        self.as_cnf().unwrap_or_else(|| self.tseitin().cnf)
    }

    /// Carries an assignment over to [`Self::to_cnf`].
    pub fn carry_to_cnf(&self, assignment: Vec<bool>) -> Vec<bool> {
        if self.as_cnf().is_some() { assignment } else { self.with_gates(&assignment) }
    }
}

/// Returns clauses that say that `gate` is true exactly if `left` and `right` are.
fn and_clauses(
    gate: Literal,
    left: Literal,
    right: Literal,
) -> [Vec<Literal>; Tseitin::CLAUSES_PER_GATE] {
    [vec![!gate, left], vec![!gate, right], vec![gate, !left, !right]]
}
