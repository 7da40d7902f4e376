//! Regular expressions, to automata and back.

use super::automata::nfa_of;
use super::error::ConstructionError;
use crate::budgets::regular::{TERM_DEPTH, THOMPSON_SIZE};
use crate::describe::Notation;
use crate::describe::formatter::MathFormatter;
use crate::regular::{EliminationPlan, Expression, Operation, Term};
use crate::{LimitExceeded, Machine, Read, SizeLimit, Symbol};

/// A regular expression.
///
/// ```
/// use deltastar_core::{Equivalence, RegularExpression, SizeLimit, equivalence, minimize};
///
/// let a = RegularExpression::symbol('a');
/// let b = RegularExpression::symbol('b');
/// let ends_in_b = a.union(b.clone()).star().concat(b);
/// assert_eq!(ends_in_b.to_text()?, "(a | b)*b");
///
/// // There and back again.
/// let limit = SizeLimit::default();
/// let dfa = minimize(&ends_in_b.to_automaton()?, limit)?;
/// let again = RegularExpression::from_automaton(&dfa, limit)?;
/// assert_eq!(equivalence(&again.to_automaton()?, &dfa, limit)?, Equivalence::Equal);
/// # Ok::<(), deltastar_core::ConstructionError>(())
/// ```
#[derive(Clone, Debug)]
pub struct RegularExpression(Expression);

impl RegularExpression {
    /// Makes ∅, which matches no word.
    pub fn empty_set() -> Self {
        Self::of(Operation::Nothing)
    }

    /// Makes the expression that matches just this word. The empty word gives ε.
    pub fn word(word: &[Symbol]) -> Self {
        let symbols = word.iter().cloned().map(Self::symbol);
        symbols
            .reduce(Self::concat)
            .unwrap_or_else(|| Self::of(Operation::Read(Read::Word(vec![]))))
    }

    /// Makes the expression that matches just this symbol.
    pub fn symbol(symbol: impl Into<Symbol>) -> Self {
        Self::of(Operation::Read(Read::Word(vec![symbol.into()])))
    }

    /// Matches what either expression matches.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        self.joined(other, Operation::Union)
    }

    /// Matches a word of this expression followed by a word of the other.
    #[must_use]
    pub fn concat(self, other: Self) -> Self {
        self.joined(other, Operation::Concatenation)
    }

    /// Matches any number of words of this expression in a row.
    #[must_use]
    pub fn star(mut self) -> Self {
        self.0.postfix.push(Operation::Star);
        self
    }

    /// Makes an NFA with ε-moves, by Thompson's construction.
    ///
    /// Its size is linear in that of the expression. It fails only past a million states or moves.
    pub fn to_automaton(&self) -> Result<Machine, LimitExceeded> {
        let exceeded = LimitExceeded { max: THOMPSON_SIZE, unit: "states", is_fixed: true };
        self.0.to_nfa().ok_or(exceeded)
    }

    /// Makes an expression with the language of a finite automaton, by state elimination.
    ///
    /// It looks for an order that gives a short expression, which can still be exponentially
    /// long. `limit` bounds its symbols.
    pub fn from_automaton(
        automaton: &Machine,
        limit: SizeLimit,
    ) -> Result<Self, ConstructionError> {
        let nfa = nfa_of(automaton)?;
        let (_, plan) = EliminationPlan::shortest(&nfa, limit)?;
        Ok(Self(plan.term.to_expression(&nfa.alphabet)))
    }

    /// Writes the expression for people to read, as a textbook does.
    ///
    /// It fails for an expression that is nested hundreds of levels deep.
    pub fn to_text(&self) -> Result<String, LimitExceeded> {
        if self.depth() > TERM_DEPTH {
            return Err(LimitExceeded {
                max: TERM_DEPTH,
                unit: "levels of nesting",
                is_fixed: true,
            });
        }
        Ok(MathFormatter::new(Notation::default()).term(&Term::of(&self.0)?).to_string())
    }

    /// Counts the levels of nesting. A run of unions, or of concatenations, is one level.
    fn depth(&self) -> usize {
        let postfix = &self.0.postfix;
        let mut depths: Vec<usize> = Vec::new();
        for (operation, operands) in postfix.iter().zip(self.0.operand_indices()) {
            let is_run = |operand: usize| operands.len() == 2 && postfix[operand] == *operation;
            let below =
                operands.iter().map(|&operand| depths[operand] + usize::from(!is_run(operand)));
            depths.push(below.max().unwrap_or(0));
        }
        depths.pop().unwrap_or(0)
    }

    fn of(operation: Operation) -> Self {
        Self(Expression { postfix: vec![operation], declared_alphabet: Vec::new() })
    }

    fn joined(mut self, other: Self, operation: Operation) -> Self {
        self.0.postfix.extend(other.0.postfix);
        self.0.postfix.push(operation);
        self.0.declared_alphabet.extend(other.0.declared_alphabet);
        self
    }
}
