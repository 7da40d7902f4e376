//! Finds rules that compete for the same configuration.
//!
//! A state's rules are grouped by the symbol they must see first, so only likely pairs are compared.

use rustc_hash::FxHashMap;

use super::{Label, Machine, Pattern, Read, RuleId, Symbol};

impl Machine {
    /// Whether a run never has a choice. An ε-move makes a finite machine nondeterministic.
    pub fn is_deterministic(&self) -> bool {
        self.starts().count() <= 1
            && self.finite_epsilon_moves().next().is_none()
            && self.competing_rules(1).is_empty()
    }

    pub(crate) fn finite_epsilon_moves(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&id| match &self[id].label {
            Label::Finite(read) | Label::Mealy { read, .. } => read.is_empty(),
            Label::Stack { .. } | Label::Tape(_) => false,
        })
    }

    /// Up to `max` pairs of rules that can both apply, earlier rule first.
    #[doc(hidden)]
    pub fn competing_rules(&self, max: usize) -> Vec<(RuleId, RuleId)> {
        let mut pairs = Vec::new();
        for (state, leaving) in self.state_ids().zip(self.rules_by_state()) {
            if self.halts_in(state) {
                continue;
            }
            let mut by_symbol: FxHashMap<&Symbol, Vec<RuleId>> = FxHashMap::default();
            let mut unkeyed = Vec::new();
            for (place, &rule) in leaving.iter().enumerate() {
                let label = &self[rule].label;
                let group = first_symbol(label).map(|symbol| by_symbol.entry(symbol).or_default());
                let rivals: [&[RuleId]; 2] = match &group {
                    Some(group) => [group, &unkeyed],
                    None => [&leaving[..place], &[]],
                };
                let rival = rivals
                    .into_iter()
                    .flatten()
                    .find(|&&earlier| self[earlier].label.overlaps(label));
                pairs.extend(rival.map(|&earlier| (earlier, rule)));
                if pairs.len() >= max {
                    return pairs;
                }
                group.unwrap_or(&mut unkeyed).push(rule);
            }
        }
        pairs
    }
}

fn first_symbol(label: &Label) -> Option<&Symbol> {
    match (label.read(), label.tapes().first().map(|action| &action.read)) {
        (Some(Read::Word(word)), _) => word.first(),
        (_, Some(Pattern::Is(symbol))) => Some(symbol),
        _ => None,
    }
}
