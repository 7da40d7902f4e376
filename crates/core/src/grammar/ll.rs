//! The LL(1) table: for each variable and next input symbol, the rules that could be right.

use super::{Grammar, Lookahead, Map, Sets};
use crate::Symbol;

pub struct LlTable {
    /// More than one rule in a cell is a conflict.
    pub cells: Map<(Symbol, Lookahead), Vec<usize>>,
}

impl LlTable {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let mut cells = Map::<_, Vec<usize>>::default();
        for (number, rule) in grammar.productions.iter().enumerate() {
            for next in sets.next_after(&rule.right, rule.head()) {
                cells.entry((rule.head().clone(), next)).or_default().push(number);
            }
        }
        Self { cells }
    }

    pub fn rules(&self, variable: &Symbol, next: &Lookahead) -> &[usize] {
        self.cells.get(&(variable.clone(), next.clone())).map_or(&[], Vec::as_slice)
    }
}
