//! Boolean formulas, read with a stack of operators so that brackets may nest to any depth.

use deltastar_core::complexity::{Cnf, Formula, Literal, Node};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::cursor::Cursor;
use super::{start_of, statements};
use crate::TypedText;
use crate::problem::{Parsed, fault};

const SAMPLE: &str = "Write it like “(¬x1 ∨ x2) ∧ x3”, or with !, | and &.";

/// Loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Sign {
    Open,
    /// A new line with no sign before it, which means ∧.
    Line,
    Implies,
    Or,
    And,
    Not,
}

const JOINERS: [(Sign, &[&str]); 3] = [
    (Sign::And, &["∧", "&&", "&", "/\\", "and"]),
    (Sign::Or, &["∨", "||", "|", "\\/", "or"]),
    (Sign::Implies, &["→", "⇒", "->", "=>"]),
];

#[derive(Default)]
struct Stacks<'a> {
    nodes: Vec<Node>,
    operands: Vec<usize>,
    signs: Vec<(Sign, &'a str)>,
}

impl Stacks<'_> {
    fn push(&mut self, node: Node) {
        self.operands.push(self.nodes.len());
        self.nodes.push(node);
    }

    fn apply_from(&mut self, loosest: Sign) {
        while let Some((sign, _)) = self.signs.pop_if(|own| own.0 >= loosest) {
            let right = self.operands.pop().unwrap_or(0);
            let left = self.operands.pop_if(|_| sign != Sign::Not).unwrap_or(0);
            self.nodes.extend((sign == Sign::Implies).then_some(Node::Not(left)));
            self.push(match sign {
                Sign::Not => Node::Not(right),
                Sign::Or => Node::Or(left, right),
                Sign::Implies => Node::Or(self.nodes.len() - 1, right),
                _ => Node::And(left, right),
            });
        }
    }
}

pub(crate) fn read(script: &TypedText) -> Parsed<'_, Formula> {
    let (mut stacks, mut names, mut wants_operand) =
        (Stacks::default(), IndexSet::<&str, FxBuildHasher>::default(), true);
    let mut cursor = Cursor::new(start_of(script));
    for line in statements(script) {
        cursor = Cursor::new(line);
        while let Some(next) = cursor.peek() {
            let place = &cursor.rest[..next.len_utf8()];
            if wants_operand {
                if cursor.eat(&["("]) || cursor.eat(&["¬", "!", "~", "-", "not"]) {
                    stacks.signs.push((if next == '(' { Sign::Open } else { Sign::Not }, place));
                } else if next.is_alphabetic() {
                    stacks.push(Node::Variable(
                        names
                            .insert_full(
                                cursor.take_while(|c| c.is_alphanumeric() || "_.'".contains(c)),
                            )
                            .0,
                    ));
                    wants_operand = false;
                } else {
                    return Err(cursor.lacks("a variable", SAMPLE));
                }
            } else if cursor.eat(&[")"]) {
                stacks.apply_from(Sign::Line);
                stacks
                    .signs
                    .pop()
                    .ok_or_else(|| fault(place, "This bracket was never opened.", "Remove it."))?;
            } else {
                let typed = JOINERS.iter().find(|own| cursor.eat(own.1)).map(|own| own.0);
                let sign = typed
                    .or((cursor.rest.len() == line.len()).then_some(Sign::Line))
                    .ok_or_else(|| cursor.lacks("∧ or ∨", SAMPLE))?;
                stacks.apply_from(if sign == Sign::Implies { Sign::Or } else { sign });
                stacks.signs.push((sign, place));
                wants_operand = true;
            }
        }
    }
    if wants_operand {
        return Err(cursor.lacks("a variable", SAMPLE));
    }
    stacks.apply_from(Sign::Line);
    match stacks.signs.pop() {
        Some((_, place)) => Err(fault(place, "This bracket is never closed.", "Add “)”.")),
        None => Ok(Formula {
            names: names.into_iter().map(str::to_owned).collect(),
            nodes: stacks.nodes,
        }),
    }
}

/// A clause to a line.
pub fn written_clauses(cnf: &Cnf) -> String {
    let literal = |&Literal(variable, sign): &Literal| {
        format!("{}{}", if sign { "" } else { "¬" }, cnf.names[variable])
    };
    Vec::from_iter(
        cnf.clauses
            .iter()
            .map(|clause| format!("({})", Vec::from_iter(clause.iter().map(literal)).join(" ∨ "))),
    )
    .join(" ∧\n")
        + "\n"
}
