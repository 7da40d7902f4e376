//! Which variables of a context-free grammar are nullable, productive, reachable or recursive.
//!
//! Each question takes time linear in the size of the grammar.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Grammar, Map, Production, Set};
use crate::{Symbol, graphs};

/// The variables that have some property, in the order in which they are found.
pub type Discoveries = Map<Symbol, Discovery>;

/// How a variable was found to have a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Discovery {
    /// Each round uses what the earlier ones found. Rules are first used in round 1.
    pub round: usize,
    /// The rule that shows it. The start variable is reachable by none.
    pub rule: Option<usize>,
}

impl Grammar {
    /// Returns the variables that derive ε.
    pub fn nullable(&self) -> Discoveries {
        // A terminal is never found, so a rule with one waits for ever.
        self.find_bottom_up(|rule| rule.right.len())
    }

    /// Returns the variables that derive some word.
    pub fn productive(&self) -> Discoveries {
        self.find_bottom_up(|rule| rule.right_variables().count())
    }

    /// Finds a rule's left side once `awaited` of the items on its right side have been found.
    fn find_bottom_up(&self, awaited: fn(&Production) -> usize) -> Discoveries {
        let mut rules_using = FxHashMap::<&Symbol, Vec<usize>>::default();
        let mut missing = Vec::new();
        let mut ready = VecDeque::new();
        for (number, rule) in self.productions.iter().enumerate() {
            for variable in rule.right_variables() {
                rules_using.entry(variable).or_default().push(number);
            }
            missing.push(awaited(rule));
            if missing[number] == 0 {
                ready.push_back((number, 1));
            }
        }

        let mut found = Discoveries::default();
        while let Some((rule, round)) = ready.pop_front() {
            let variable = self.productions[rule].head();
            if found.contains_key(variable) {
                continue;
            }
            found.insert(variable.clone(), Discovery { round, rule: Some(rule) });
            for &user in rules_using.get(variable).into_iter().flatten() {
                missing[user] -= 1;
                if missing[user] == 0 {
                    ready.push_back((user, round + 1));
                }
            }
        }
        found
    }

    /// Returns the variables in the sentential forms that the start derives.
    pub fn reachable(&self) -> Discoveries {
        let rules_by_variable = self.rules_by_variable();
        let mut found = Discoveries::default();
        found.insert(self.start.clone(), Discovery { round: 0, rule: None });
        let mut visited = 0;
        while let Some((variable, discovery)) = found.get_index(visited) {
            visited += 1;
            let round = discovery.round + 1;
            let Some(rules) = rules_by_variable.get(variable) else { continue };
            for &rule in rules {
                for used in self.productions[rule].right_variables() {
                    found.entry(used.clone()).or_insert(Discovery { round, rule: Some(rule) });
                }
            }
        }
        found
    }

    /// Returns whether some variable derives no word, or is in no sentential form of the start.
    pub fn has_useless_variable(&self) -> bool {
        let count = self.variables().len();
        self.productive().len() < count || self.reachable().len() < count
    }

    /// Returns whether there is an ε-rule other than that of a start which is on no right side.
    pub fn has_removable_epsilon_rule(&self) -> bool {
        let mut epsilon_rules = self.productions.iter().filter(|rule| rule.right.is_empty());
        epsilon_rules.any(|rule| *rule.head() != self.start || self.has_start_on_right_side())
    }

    /// Returns an edge from each rule's left side to each variable on its right side.
    pub fn uses(&self) -> Vec<(&Symbol, &Symbol)> {
        let mut edges = Vec::new();
        for rule in &self.productions {
            edges.extend(rule.right_variables().map(|used| (rule.head(), used)));
        }
        edges
    }

    /// Returns the edges among [`Self::uses`] that lie on a cycle.
    pub fn recursive_uses(&self) -> Set<(&Symbol, &Symbol)> {
        let variables = self.variables();
        let numbers: FxHashMap<&Symbol, usize> = variables.iter().zip(0..).collect();
        let edges = self.uses();
        let mut graph = vec![Vec::new(); variables.len()];
        for (user, used) in &edges {
            graph[numbers[user]].push(numbers[used] as u32);
        }
        let components = graphs::components(&graph);
        let component = |variable: &Symbol| components[numbers[variable]];
        edges.into_iter().filter(|(user, used)| component(user) == component(used)).collect()
    }
}
