//! Draws an expression's tree, in which a row of unions or of concatenations is one node.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::regular::{Expression, Operation, Term};

use crate::builder::{LessonBuilder, Tree};
use crate::lesson::PartId;

pub struct SyntaxTree {
    /// The label of each operation's node, unless the tree is not drawn.
    labels: Vec<Option<PartId>>,
}

impl SyntaxTree {
    pub fn draw(
        title: &str,
        expression: &Expression,
        formatter: &MathFormatter,
        builder: &mut LessonBuilder,
    ) -> Self {
        let postfix = &expression.postfix;
        let operands = expression.operand_indices();
        let mut tree = Tree::default();
        let mut nodes = vec![0; postfix.len()];
        // Each entry is an operation, and the one whose operand it is.
        let mut pending: Vec<(usize, Option<usize>)> = vec![(postfix.len() - 1, None)];
        while let Some((index, parent)) = pending.pop() {
            let operation = &postfix[index];
            nodes[index] = match parent {
                Some(parent) if postfix[parent] == *operation && operation.operands() == 2 => {
                    nodes[parent]
                }
                _ => tree.add(label(operation, formatter), parent.map(|parent| nodes[parent])),
            };
            pending.extend(operands[index].iter().rev().map(|&operand| (operand, Some(index))));
        }
        let parts = builder.tree(title, &tree);
        Self { labels: nodes.into_iter().map(|node| parts[node].first().copied()).collect() }
    }

    /// Returns the label of the operation at `index` in the postfix.
    pub fn label(&self, index: usize) -> Option<PartId> {
        self.labels[index]
    }

    pub fn root(&self) -> Option<PartId> {
        *self.labels.last()?
    }
}

fn label(operation: &Operation, formatter: &MathFormatter) -> Prose {
    match operation {
        Operation::Nothing => Prose::math("∅"),
        Operation::Read(read) => formatter.term(&Term::read(read)),
        Operation::Any => Prose::math("Σ"),
        Operation::Union if formatter.notation.union == '+' => Prose::math("+"),
        // A bar would look like one of the lines.
        Operation::Union => Prose::math("∪"),
        Operation::Concatenation => Prose::math("•"),
        Operation::Star => Prose::math("∗"),
        Operation::Plus => Prose::math("( )⁺"),
        Operation::Optional => Prose::math("?"),
        Operation::Power(times) => Prose::math(format!("× {times}")),
    }
}
