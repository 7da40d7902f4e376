//! The budgets of comparing two languages word by word, and of judging an answer.
