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
            let mut state = |name: &str| {
                document.machine.state_named(name).unwrap_or_else(|| document.add_state(name))
            };
            let mut rules: Vec<_> =
                moves.into_iter().map(|(to, label)| Rule { from, to: state(&to), label }).collect();
            document.replace_rules(|_, rule| {
                if rule.from == from && Column::of(&rule.label) == *column {
                    std::mem::take(&mut rules)
                } else {
                    vec![rule.clone()]
                }
            });
            document.add_rules(rules);
        });
        Ok(())
    }

    /// Sets what a Moore machine writes in a state.
    pub fn set_output(&mut self, state: StateId, text: &str) {
        let output = Lexicon::new(&self.document().machine).read_word(text);
        self.edit(|document| document.machine_mut()[state].output = output);
    }
}
