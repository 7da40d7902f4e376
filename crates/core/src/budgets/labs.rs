//! The budgets of the labs on computability and complexity.
