//! A PDA's rules as short programs that pop or push one symbol at a time.

use crate::run::{Code, Sym};
use crate::{RuleId, StateId};

/// A place in the instructions.
pub(super) type Counter = u32;

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    /// Resting in a state. The counter of a state's instruction is the state's number.
    Rest(StateId),
    Pop(Sym),
    Push(Sym),
    /// The rule's last instruction: take its input and enter its target.
    Complete(RuleId),
}

pub(super) struct Instructions {
    pub all: Vec<Instruction>,
    /// Where each rule begins.
    pub entries: Vec<Counter>,
}

impl Instructions {
    pub fn new(code: &Code) -> Self {
        let mut all: Vec<_> = code.machine.state_ids().map(Instruction::Rest).collect();
        let entries = code.machine.rule_ids().map(|rule| {
            let entry = all.len() as Counter;
            all.extend(code.op(rule).pop.iter().copied().map(Instruction::Pop));
            all.extend(code.op(rule).push.iter().rev().copied().map(Instruction::Push));
            all.push(Instruction::Complete(rule));
            entry
        });
        Self { entries: entries.collect(), all }
    }
}
