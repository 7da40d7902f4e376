//! Edits made in the cells of the transition table.

use deltastar_core::{Rule, StateId};
use deltastar_formats::{Column, Lexicon};

use crate::Editor;

impl Editor {
    /// Replaces the rules under one cell. A target that does not exist yet is created.
    pub fn set_cell(&mut self, from: StateId, column: &Column, text: &str) -> Result<(), String> {
        let machine = &self.document().machine;
        let moves = Lexicon::new(machine)
            .read_cell(machine, column, text)
            .map_err(|problem| problem.advice())?;
        self.edit(|document| {
            let mut new_rules = Vec::new();
            for (target, label) in moves {
                let existing = document.machine.state_named(&target);
                let to = existing.unwrap_or_else(|| document.add_state(&target));
                new_rules.push(Rule { from, to, label });
            }
            // The new rules stand where the cell's first rule stood, or else at the end.
            document.replace_rules(|_, rule| {
                let is_in_cell = rule.from == from && Column::of(&rule.label) == *column;
                if is_in_cell { std::mem::take(&mut new_rules) } else { vec![rule.clone()] }
            });
            document.add_rules(new_rules);
        });
        Ok(())
    }

    /// Sets what a Moore machine writes in a state.
    pub fn set_output(&mut self, state: StateId, text: &str) {
        let output = Lexicon::new(&self.document().machine).read_word(text);
        self.edit(|document| document.machine_mut()[state].output = output);
    }
}
