//! Sets and clears breakpoints on the selection.

use std::collections::BTreeSet;

use deltastar_core::RuleId;

use crate::Editor;

impl Editor {
    /// Returns the rules on the selected arrows.
    fn selected_rules(&self) -> BTreeSet<RuleId> {
        let machine = &self.shown().machine;
        let is_selected = |&id: &RuleId| {
            let rule = &machine[id];
            self.selection.edges.contains(&(rule.from, rule.to))
        };
        machine.rule_ids().filter(is_selected).collect()
    }

    pub(crate) fn selection_has_breakpoints(&self) -> bool {
        let breakpoints = &self.shown().breakpoints;
        self.selection.states.iter().any(|state| breakpoints.states.contains(state))
            || self.selected_rules().iter().any(|rule| breakpoints.rules.contains(rule))
    }

    /// Clears the selection's breakpoints, or sets one on each of its items if it has none.
    pub(crate) fn toggle_breakpoints(&mut self) {
        let states = self.selection.states.clone();
        let rules = self.selected_rules();
        let has_breakpoints = self.selection_has_breakpoints();
        self.edit(|document| {
            let breakpoints = &mut document.breakpoints;
            if has_breakpoints {
                breakpoints.states.retain(|state| !states.contains(state));
                breakpoints.rules.retain(|rule| !rules.contains(rule));
            } else {
                breakpoints.states.extend(states);
                breakpoints.rules.extend(rules);
            }
        });
    }
}
