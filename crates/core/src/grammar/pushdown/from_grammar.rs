//! Three PDAs for a context-free grammar. The first rules of each are the grammar's, in its order.

use super::stack::{stack_rule, unused_bottom};
use crate::grammar::{Grammar, Item, Map};
use crate::{Kind, Machine, Names, StackAcceptance, StateId, Symbol, Word};

impl Grammar {
    /// Makes a PDA that expands the variables on its stack, and matches the terminals.
    pub fn top_down_pda(&self) -> Machine {
        let mut pda = OneStatePda::new(self);
        for rule in &self.productions {
            pda.add_rule(&[], &pda.spell(&rule.left), &pda.spell(&rule.right));
        }
        for terminal in self.terminals() {
            let terminal = [terminal];
            pda.add_rule(&terminal, &terminal, &[]);
        }
        pda.machine
    }

    /// Makes a PDA that reads a symbol with every move. The grammar must be in Greibach form.
    pub fn greibach_pda(&self) -> Machine {
        let mut pda = OneStatePda::new(self);
        for rule in &self.productions {
            // The start's ε-rule has no terminal.
            let (terminal, variables) = rule.right.split_at(rule.right.len().min(1));
            pda.add_rule(&pda.spell(terminal), &pda.spell(&rule.left), &pda.spell(variables));
        }
        pda.machine
    }

    /// Makes a PDA that shifts terminals onto its stack, and reduces right sides there.
    pub fn bottom_up_pda(&self) -> Machine {
        let mut pda = OneStatePda::new(self);
        for rule in &self.productions {
            let mut backwards = pda.spell(&rule.right);
            backwards.reverse();
            pda.add_rule(&[], &backwards, &pda.spell(&rule.left));
        }
        for terminal in self.terminals() {
            let terminal = [terminal];
            pda.add_rule(&terminal, &[], &terminal);
        }

        // It starts on a bottom marker, and accepts when only the start variable lies on that.
        let bottom = unused_bottom(&pda.machine);
        let mut final_stack = pda.spell(&[self.start_item()]);
        final_stack.push(bottom.clone());
        let OneStatePda { mut machine, state, .. } = pda;
        let done = machine.add_state("f");
        machine[done].accepting = true;
        machine.rules.push(stack_rule(state, done, &[], &final_stack, &[]));
        machine.conventions.initial_stack = vec![bottom];
        machine.conventions.stack_acceptance = StackAcceptance::FinalState;
        machine
    }
}

/// A PDA with one state, which starts with the start variable and accepts by empty stack.
struct OneStatePda {
    machine: Machine,
    state: StateId,
    /// The stack symbol for a variable that has the name of a terminal.
    renamed: Map<Item, Symbol>,
}

impl OneStatePda {
    fn new(grammar: &Grammar) -> Self {
        let terminals = grammar.terminals();
        let variables = grammar.variables();
        let mut names = Names::besides(terminals.iter().chain(&variables).map(Symbol::as_str));
        let mut renamed = Map::default();
        for terminal in terminals {
            let other_name = Symbol::from(names.like(terminal.as_str()).as_str());
            renamed.insert(Item::Variable(terminal), other_name);
        }

        let mut machine = Machine::new(Kind::Pda);
        let state = machine.add_state("q");
        machine[state].start = true;
        machine.conventions.stack_acceptance = StackAcceptance::EmptyStack;
        let mut pda = Self { machine, state, renamed };
        pda.machine.conventions.initial_stack = pda.spell(&[grammar.start_item()]);
        pda
    }

    /// Returns the stack symbols that stand for the items.
    fn spell(&self, items: &[Item]) -> Word {
        items.iter().map(|item| self.renamed.get(item).unwrap_or(item.symbol()).clone()).collect()
    }

    fn add_rule(&mut self, read: &[Symbol], pop: &[Symbol], push: &[Symbol]) {
        self.machine.rules.push(stack_rule(self.state, self.state, read, pop, push));
    }
}
