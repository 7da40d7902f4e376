//! The budgets of the pumping games, and of languages in set-builder form.
