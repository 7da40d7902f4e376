//! The budgets of the work on grammars.
