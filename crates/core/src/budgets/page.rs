//! The budgets of the work that the page does while its user waits.
