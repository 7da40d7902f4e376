//! The budgets of running a machine.
