//! Reads and writes Boolean formulas.
//!
//! They are read by Dijkstra's shunting-yard method, so that brackets may nest to any depth.

use deltastar_core::complexity::{Cnf, Connective, Formula, Literal, Node};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::cursor::Cursor;
use super::{start_of, statements};
use crate::TypedText;
use crate::problem::{Parsed, fault};

const SAMPLE: &str = "Write it like “(¬x1 ∨ x2) ∧ x3”, or with !, | and &.";

const NEGATIONS: &[&str] = &["¬", "!", "~", "-", "not"];
/// The spellings of each binary operator. A spelling stands before those that it starts with.
const BINARY_OPERATORS: [(Operator, &[&str]); 3] = [
    (Operator::And, &["∧", "&&", "&", "/\\", "and"]),
    (Operator::Or, &["∨", "||", "|", "\\/", "or"]),
    (Operator::Implies, &["→", "⇒", "->", "=>"]),
];

/// An operator that waits for its right operand. Those that bind more loosely sort first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Operator {
    OpenBracket,
    /// A new line with no operator on either side of it, which means ∧.
    NewLine,
    Implies,
    Or,
    And,
    Not,
}

#[derive(Default)]
struct Reader<'a> {
    names: IndexSet<&'a str, FxBuildHasher>,
    nodes: Vec<Node>,
    /// The nodes that are not yet the operand of another.
    operands: Vec<usize>,
    operators: Vec<Operator>,
    /// The place of each bracket that is still open.
    open_brackets: Vec<&'a str>,
    /// Whether an operand has just ended, so that a binary operator or a bracket is due.
    is_after_operand: bool,
}

pub(crate) fn read(text: &TypedText) -> Parsed<'_, Formula> {
    let mut reader = Reader::default();
    let mut cursor = Cursor::new(start_of(text));
    for line in statements(text) {
        cursor = Cursor::new(line);
        while let Some(next) = cursor.peek() {
            let place = &cursor.rest[..next.len_utf8()];
            if !reader.is_after_operand {
                reader.read_start_of_operand(&mut cursor, place)?;
            } else if cursor.eat(&[")"]) {
                reader.close_bracket(place)?;
            } else {
                reader.push_binary(read_binary_operator(&mut cursor, line)?);
            }
        }
    }
    if !reader.is_after_operand {
        return Err(cursor.lacks("a variable", SAMPLE));
    }
    reader.finish()
}

fn read_binary_operator<'a>(cursor: &mut Cursor<'a>, line: &str) -> Parsed<'a, Operator> {
    for (operator, spellings) in BINARY_OPERATORS {
        if cursor.eat(spellings) {
            return Ok(operator);
        }
    }
    let is_at_start_of_line = cursor.rest.len() == line.len();
    if is_at_start_of_line {
        Ok(Operator::NewLine)
    } else {
        Err(cursor.lacks("∧ or ∨", SAMPLE))
    }
}

impl<'a> Reader<'a> {
    /// Reads a bracket, a negation or a variable, whose first character is at `place`.
    fn read_start_of_operand(&mut self, cursor: &mut Cursor<'a>, place: &'a str) -> Parsed<'a, ()> {
        if cursor.eat(&["("]) {
            self.operators.push(Operator::OpenBracket);
            self.open_brackets.push(place);
        } else if cursor.eat(NEGATIONS) {
            self.operators.push(Operator::Not);
        } else if place.starts_with(char::is_alphabetic) {
            let name = cursor.take_while(|c| c.is_alphanumeric() || "_.'".contains(c));
            let (variable, _) = self.names.insert_full(name);
            self.push_operand(Node::Variable(variable));
            self.is_after_operand = true;
        } else {
            return Err(cursor.lacks("a variable", SAMPLE));
        }
        Ok(())
    }

    fn push_binary(&mut self, operator: Operator) {
        // Implication groups to the right, so an earlier one keeps waiting.
        self.apply_down_to(if operator == Operator::Implies { Operator::Or } else { operator });
        self.operators.push(operator);
        self.is_after_operand = false;
    }

    fn close_bracket(&mut self, place: &'a str) -> Parsed<'a, ()> {
        if self.open_brackets.pop().is_none() {
            return Err(fault(place, "This bracket was never opened.", "Remove it."));
        }
        self.apply_down_to(Operator::NewLine);
        self.operators.pop();
        Ok(())
    }

    fn finish(mut self) -> Parsed<'a, Formula> {
        if let Some(place) = self.open_brackets.pop() {
            return Err(fault(place, "This bracket is never closed.", "Add “)”."));
        }
        self.apply_down_to(Operator::NewLine);
        Ok(Formula {
            names: self.names.into_iter().map(str::to_owned).collect(),
            nodes: self.nodes,
        })
    }

    /// Applies the waiting operators that bind at least as tightly as `loosest`.
    fn apply_down_to(&mut self, loosest: Operator) {
        while let Some(operator) = self.operators.pop_if(|waiting| *waiting >= loosest) {
            let right = self.pop_operand();
            if operator == Operator::Not {
                self.push_operand(Node::Not(right));
                continue;
            }
            // An implication is read as ¬left ∨ right.
            if operator == Operator::Implies {
                let premise = self.pop_operand();
                self.push_operand(Node::Not(premise));
            }
            let left = self.pop_operand();
            let is_or = matches!(operator, Operator::Or | Operator::Implies);
            let connective = if is_or { Connective::Or } else { Connective::And };
            self.push_operand(Node::Gate { connective, left, right });
        }
    }

    fn push_operand(&mut self, node: Node) {
        self.operands.push(self.nodes.len());
        self.nodes.push(node);
    }

    fn pop_operand(&mut self) -> usize {
        self.operands.pop().expect("operators are applied only after an operand")
    }
}

/// Writes the body of a formula, with a clause on each line.
pub fn written_clauses(cnf: &Cnf) -> String {
    let written = |literal: &Literal| {
        let negation = if literal.is_positive { "" } else { "¬" };
        format!("{negation}{}", cnf.names[literal.variable])
    };
    let mut lines = Vec::new();
    for clause in &cnf.clauses {
        let literals: Vec<_> = clause.iter().map(written).collect();
        lines.push(format!("({})", literals.join(" ∨ ")));
    }
    lines.join(" ∧\n") + "\n"
}
