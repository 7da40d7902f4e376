//! What is left of a simplifier's budget.

use crate::budgets::regular::SIMPLIFIER_COMPARISONS;

pub struct Fuel {
    left: u64,
}

impl Default for Fuel {
    fn default() -> Self {
        Self { left: SIMPLIFIER_COMPARISONS }
    }
}

impl Fuel {
    /// Pays for one step and so many `comparisons`, and returns whether any fuel is left.
    pub fn spend(&mut self, comparisons: usize) -> bool {
        self.left = self.left.saturating_sub(comparisons as u64 + 1);
        self.left > 0
    }
}
