//! Thompson's construction, which makes an NFA of an expression.
//!
//! **Idea.** Each part of the expression gets an automaton with one entry and one exit. An
//! operation joins those of its operands with ε-moves and at most two new states. The expression
//! is in postfix order, so the operands are on a stack, and their states and rules are the last
//! ones made.
//!
//! **Source.** Thompson, *Regular Expression Search Algorithm*, 1968.
//!
//! **Cost.** Time and size are linear in the expression with its powers and each Σ written out.

use std::ops::Range;

use super::expression::{Expression, Operation};
use crate::budgets::regular::THOMPSON_SIZE;
use crate::{Kind, Label, Machine, Read, Rule, StateId, Symbol};

/// An expression's automaton, and how it was put together.
pub struct Thompson {
    pub machine: Machine,
    /// The piece of each operation. A power of 0 takes back the states and rules of its operand,
    /// so the pieces within that are no longer in the machine.
    pub pieces: Vec<Piece>,
}

/// The automaton of a part of the expression.
#[derive(Clone, Debug)]
pub struct Piece {
    pub entry: StateId,
    pub exit: StateId,
    pub states: Range<StateId>,
    /// The indices of its rules.
    pub rules: Range<usize>,
}

impl Expression {
    /// Makes an NFA for the language, unless it would have over [`THOMPSON_SIZE`] states or rules.
    pub fn to_nfa(&self) -> Option<Machine> {
        self.build(&mut |_| {})
    }

    /// Works like [`Self::to_nfa`], and keeps the pieces.
    pub fn thompson(&self) -> Option<Thompson> {
        let mut pieces = Vec::new();
        let machine = self.build(&mut |piece| pieces.push(piece.clone()))?;
        Some(Thompson { machine, pieces })
    }

    fn build(&self, observe: &mut dyn FnMut(&Piece)) -> Option<Machine> {
        let mut builder = Builder { alphabet: self.alphabet(), ..Builder::default() };
        for operation in &self.postfix {
            let piece = builder.apply(operation)?;
            observe(&piece);
            builder.stack.push(piece);
            if builder.rules.len().max(builder.state_count) > THOMPSON_SIZE {
                return None;
            }
        }
        builder.finish()
    }
}

impl Thompson {
    /// Returns for each rule the index of the operation that it stands for in `expression`.
    pub fn rule_origins(&self, expression: &Expression) -> Vec<usize> {
        let mut origins = Vec::new();
        for (index, (operation, piece)) in expression.postfix.iter().zip(&self.pieces).enumerate() {
            match operation {
                Operation::Power(0) => origins.truncate(piece.rules.start),
                Operation::Power(times) => {
                    // Each further copy has the operand's rules, and then a link of the power's.
                    let operand_rules = piece.rules.start..origins.len();
                    for _ in 1..*times {
                        origins.extend_from_within(operand_rules.clone());
                        origins.push(index);
                    }
                }
                _ => {}
            }
            origins.resize(piece.rules.end, index);
        }
        origins
    }
}

#[derive(Default)]
struct Builder {
    alphabet: Vec<Symbol>,
    state_count: usize,
    rules: Vec<Rule>,
    /// The pieces that wait for an operation.
    stack: Vec<Piece>,
}

impl Builder {
    /// Takes the operands of `operation` off the stack, and returns the piece that it makes.
    fn apply(&mut self, operation: &Operation) -> Option<Piece> {
        match operation {
            Operation::Nothing => Some(self.leaf([])),
            Operation::Read(read) => Some(self.leaf([read.clone()])),
            Operation::Any => {
                let read = |symbol: &Symbol| Read::Word(vec![symbol.clone()]);
                let reads: Vec<_> = self.alphabet.iter().map(read).collect();
                Some(self.leaf(reads))
            }
            Operation::Concatenation => {
                let second = self.stack.pop()?;
                let first = self.stack.pop()?;
                self.link(first.exit, second.entry);
                Some(self.grown(&first, first.entry, second.exit))
            }
            Operation::Union => {
                let second = self.stack.pop()?;
                let first = self.stack.pop()?;
                let (entry, exit) = self.surround(&first);
                self.link(entry, second.entry);
                self.link(second.exit, exit);
                Some(self.grown(&first, entry, exit))
            }
            Operation::Star | Operation::Plus | Operation::Optional => {
                let inner = self.stack.pop()?;
                let (entry, exit) = self.surround(&inner);
                if matches!(operation, Operation::Star | Operation::Plus) {
                    self.link(inner.exit, inner.entry);
                }
                if matches!(operation, Operation::Star | Operation::Optional) {
                    self.link(entry, exit);
                }
                Some(self.grown(&inner, entry, exit))
            }
            Operation::Power(times) => {
                let inner = self.stack.pop()?;
                self.power(&inner, *times)
            }
        }
    }

    /// Returns the id that a new state would get.
    fn next_id(&self) -> StateId {
        StateId::from_index(self.state_count)
    }

    fn add_state(&mut self) -> StateId {
        let state = self.next_id();
        self.state_count += 1;
        state
    }

    fn link(&mut self, from: StateId, to: StateId) {
        self.rules.push(Rule { from, to, label: Label::Finite(Read::EMPTY) });
    }

    /// Makes two states, with a rule between them for each of `reads`.
    fn leaf(&mut self, reads: impl IntoIterator<Item = Read>) -> Piece {
        let first_rule = self.rules.len();
        let entry = self.add_state();
        let exit = self.add_state();
        for read in reads {
            self.rules.push(Rule { from: entry, to: exit, label: Label::Finite(read) });
        }
        Piece { entry, exit, states: entry..self.next_id(), rules: first_rule..self.rules.len() }
    }

    /// Adds an entry that leads into `inner` and an exit that it leads to, and returns the two.
    fn surround(&mut self, inner: &Piece) -> (StateId, StateId) {
        let entry = self.add_state();
        let exit = self.add_state();
        self.link(entry, inner.entry);
        self.link(inner.exit, exit);
        (entry, exit)
    }

    /// Returns the piece that holds `first` and all that has been made since.
    fn grown(&self, first: &Piece, entry: StateId, exit: StateId) -> Piece {
        let states = first.states.start..self.next_id();
        Piece { entry, exit, states, rules: first.rules.start..self.rules.len() }
    }

    /// Puts copies of `inner` in a row, unless they would be too large.
    fn power(&mut self, inner: &Piece, times: usize) -> Option<Piece> {
        if times == 0 {
            self.state_count = inner.states.start.index();
            self.rules.truncate(inner.rules.start);
            return Some(self.leaf([Read::EMPTY]));
        }
        let size = inner.states.end.index() - inner.states.start.index();
        if inner.rules.len().max(size).checked_mul(times)? > THOMPSON_SIZE {
            return None;
        }
        let mut exit = inner.exit;
        for copy in 1..times {
            let shift = copy * size;
            for index in inner.rules.clone() {
                let Rule { from, to, label } = self.rules[index].clone();
                self.rules.push(Rule { from: from.shifted(shift), to: to.shifted(shift), label });
            }
            self.state_count += size;
            self.link(exit, inner.entry.shifted(shift));
            exit = inner.exit.shifted(shift);
        }
        Some(self.grown(inner, inner.entry, exit))
    }

    fn finish(mut self) -> Option<Machine> {
        let whole = self.stack.pop()?;
        let mut machine = Machine::new(Kind::Nfa);
        for number in 0..self.state_count {
            machine.add_state(format!("q{number}"));
        }
        machine[whole.entry].start = true;
        machine[whole.exit].accepting = true;
        machine.rules = self.rules;
        machine.declared_alphabet = self.alphabet;
        Some(machine)
    }
}
