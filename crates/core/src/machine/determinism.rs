//! Finds rules that compete for the same configuration.
//!
//! A state's rules are grouped by the symbol that they must see first, so only likely pairs are
//! compared.

use rustc_hash::FxHashMap;

use super::{Label, Machine, Pattern, Read, RuleId, Symbol};

impl Machine {
    /// Returns whether a run never has a choice.
    ///
    /// Any ε-move makes a finite automaton or a transducer nondeterministic. A PDA may have
    /// ε-moves, as long as no other rule applies where they do.
    pub fn is_deterministic(&self) -> bool {
        self.starts().count() <= 1
            && self.finite_epsilon_moves().next().is_none()
            && self.competing_rules(1).is_empty()
    }

    /// Returns the rules of a finite automaton or a transducer that read nothing.
    pub(crate) fn finite_epsilon_moves(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&rule| match &self[rule].label {
            Label::Finite(read) | Label::Mealy { read, .. } => read.is_empty(),
            Label::Stack { .. } | Label::Tape(_) => false,
        })
    }

    /// Returns up to `max` pairs of rules that can both apply, each with the earlier rule first.
    #[doc(hidden)]
    pub fn competing_rules(&self, max: usize) -> Vec<(RuleId, RuleId)> {
        let mut pairs = Vec::new();
        for (state, leaving) in self.state_ids().zip(self.rules_by_state()) {
            if self.halts_in(state) {
                continue;
            }
            let mut groups: FxHashMap<&Symbol, Vec<RuleId>> = FxHashMap::default();
            let mut ungrouped = Vec::new();
            for (index, &rule) in leaving.iter().enumerate() {
                let label = &self[rule].label;
                let rival;
                if let Some(symbol) = required_first_symbol(label) {
                    let group = groups.entry(symbol).or_default();
                    rival = self
                        .first_overlapping(group, label)
                        .or_else(|| self.first_overlapping(&ungrouped, label));
                    group.push(rule);
                } else {
                    rival = self.first_overlapping(&leaving[..index], label);
                    ungrouped.push(rule);
                }
                if let Some(earlier) = rival {
                    pairs.push((earlier, rule));
                }
                if pairs.len() >= max {
                    return pairs;
                }
            }
        }
        pairs
    }

    fn first_overlapping(&self, rules: &[RuleId], label: &Label) -> Option<RuleId> {
        rules.iter().copied().find(|&rule| self[rule].label.overlaps(label))
    }
}

/// Returns the one symbol that must be next in the input, or under the first head, if there is one.
fn required_first_symbol(label: &Label) -> Option<&Symbol> {
    if let Some(Read::Word(word)) = label.read() {
        return word.first();
    }
    match &label.tapes().first()?.read {
        Pattern::Is(symbol) => Some(symbol),
        Pattern::Except(_) => None,
    }
}
