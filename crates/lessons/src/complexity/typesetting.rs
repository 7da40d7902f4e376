//! Typesets formulas, assignments and vertices, and cuts long ones short.

use deltastar_core::complexity::{Cnf, Connective, Formula, Graph, Literal, Node};
use deltastar_core::describe::Prose;
use deltastar_core::math;

/// A lesson lists so many clauses or parts of a formula. The rest would go the same way.
pub const MAX_CLAUSES_SHOWN: usize = 120;
/// So many operands of one connective fit on a line.
pub const MAX_OPERANDS_SHOWN: usize = 12;
/// A formula on a line of its own is shown to this depth of operators.
pub const DEPTH_ON_A_LINE: usize = 5;
/// So many values of variables, or names of vertices, fit in a sentence.
const MAX_VALUES_SHOWN: usize = 16;
const MAX_VERTICES_NAMED: usize = 40;

/// Joins the first `max` parts, and an ellipsis for any others.
fn shortened(parts: impl ExactSizeIterator<Item = Prose>, max: usize, separator: &str) -> Prose {
    let ellipsis = (parts.len() > max).then(|| math!("…"));
    Prose::join(parts.take(max).chain(ellipsis), &Prose::math(separator))
}

/// Joins the operands by a connective.
pub fn connected(operands: impl ExactSizeIterator<Item = Prose>, connective: Connective) -> Prose {
    let sign = match connective {
        Connective::And => " ∧ ",
        Connective::Or => " ∨ ",
    };
    shortened(operands, MAX_OPERANDS_SHOWN, sign)
}

pub fn literal(cnf: &Cnf, literal: Literal) -> Prose {
    let name = Prose::name(&cnf.names[literal.variable]);
    math!(if literal.is_positive { "{}" } else { "¬{}" }, name)
}

pub fn clause(cnf: &Cnf, index: usize) -> Prose {
    let literals = cnf.clauses[index].iter().map(|&member| literal(cnf, member));
    math!("({})", connected(literals, Connective::Or))
}

/// Returns a line for each clause that a lesson lists.
pub fn clause_lines(cnf: &Cnf) -> impl Iterator<Item = Prose> {
    (0..cnf.clauses.len().min(MAX_CLAUSES_SHOWN)).map(|index| clause(cnf, index))
}

/// Typesets a node of a formula, with an ellipsis for what lies deeper than `depth`.
pub fn subformula(formula: &Formula, node: usize, depth: usize) -> Prose {
    let operand = |node: usize| {
        let text = subformula(formula, node, depth - 1);
        if let Node::Gate { .. } = formula.nodes[node] { math!("({})", text) } else { text }
    };
    match formula.nodes[node] {
        Node::Variable(variable) => Prose::name(&formula.names[variable]),
        _ if depth == 0 => math!("…"),
        Node::Not(negated) => math!("¬{}", operand(negated)),
        Node::Gate { connective, .. } => {
            connected(formula.operands(node, connective).into_iter().map(operand), connective)
        }
    }
}

/// Typesets the value of a variable, as in `x = 1`.
pub fn equation(name: &str, value: bool) -> Prose {
    math!("{} = {}", Prose::name(name), usize::from(value))
}

/// Lists the variables with their values. Values beyond the names are left out.
pub fn assignment(names: &[String], values: &[bool]) -> Prose {
    let equations = names.iter().zip(values).map(|(name, &value)| equation(name, value));
    shortened(equations, MAX_VALUES_SHOWN, ", ")
}

pub fn vertex_name(graph: &Graph, vertex: usize) -> Prose {
    Prose::name(&graph.names[vertex])
}

pub fn vertex_list(graph: &Graph, vertices: &[usize]) -> Prose {
    if vertices.is_empty() {
        return "no vertex".into();
    }
    shortened(vertices.iter().map(|&vertex| vertex_name(graph, vertex)), MAX_VERTICES_NAMED, ", ")
}
