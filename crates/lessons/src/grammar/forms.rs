//! Sentential forms and derivations, set as mathematics.

use std::iter;

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::grammar::{Grammar, Item, ParseTree, Side};

/// Sets a part of a longer form. An empty part is left blank, and not written ε.
pub fn fragment(formatter: &MathFormatter, items: &[Item]) -> Prose {
    if items.is_empty() { Prose::default() } else { formatter.form(items) }
}

/// Sets each form of the tree's leftmost or rightmost derivation, from the start variable on.
pub fn derivation_forms(
    formatter: &MathFormatter,
    tree: &ParseTree,
    side: Side,
) -> impl Iterator<Item = Prose> {
    let start = formatter.item(&tree.nodes[ParseTree::ROOT].item);
    iter::once(start).chain(tree.derivation_steps(side).map(|step| formatter.form(&step.form)))
}

/// Joins forms into a derivation, such as `S ⇒ aSb ⇒ ab`.
pub fn with_arrows(forms: impl Iterator<Item = Prose>) -> Prose {
    Prose::join(forms, &Prose::math(" ⇒ "))
}

/// Sets the rule that replaces a node of a tree. A leaf has none.
pub fn rule_at(
    formatter: &MathFormatter,
    grammar: &Grammar,
    tree: &ParseTree,
    node: usize,
) -> Prose {
    tree.nodes[node].rule.map(|rule| formatter.rule(&grammar.productions[rule])).unwrap_or_default()
}
