//! A PDA's rules as short programs that pop or push one symbol at a time.

use crate::run::{CompiledMachine, SymbolId};
use crate::{RuleId, StateId};

/// An index into [`Instructions::all`]. Within a rule, the next instruction has the next address.
pub(super) type Address = u32;

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    /// Tries each rule that leaves the state. The address of this is the state's number.
    ChooseRule(StateId),
    Pop(SymbolId),
    Push(SymbolId),
    /// Ends the rule: takes its input and enters its target.
    Complete(RuleId),
}

pub(super) struct Instructions {
    pub all: Vec<Instruction>,
    /// The address of each rule's first instruction.
    pub rule_starts: Vec<Address>,
}

impl Instructions {
    pub fn new(compiled: &CompiledMachine) -> Self {
        let mut all: Vec<_> = compiled.machine.state_ids().map(Instruction::ChooseRule).collect();
        let mut rule_starts = Vec::with_capacity(compiled.rules.len());
        for (id, rule) in compiled.machine.rule_ids().zip(&compiled.rules) {
            rule_starts.push(all.len() as Address);
            all.extend(rule.pop.iter().copied().map(Instruction::Pop));
            all.extend(rule.push.iter().rev().copied().map(Instruction::Push));
            all.push(Instruction::Complete(id));
        }
        Self { all, rule_starts }
    }
}
