//! The budgets of the work on regular languages.
