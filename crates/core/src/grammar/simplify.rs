//! Removing ε-rules, unit rules and useless symbols, and Chomsky normal form. The grammar grows quadratically at most.

use super::{Cause, Item, Map, Production, Rewriter, Set};
use crate::{LimitExceeded, Symbol};

/// A rule with more nullable variables is split first.
const MOST_NULLABLE: usize = 4;

impl Rewriter<'_> {
    /// If the start variable derives ε and is on a right side, it could not keep its ε-rule.
    pub fn protect_empty_word(&mut self) -> Result<(), LimitExceeded> {
        let old = Item::Variable(self.start.clone());
        if !self.rules.values().flatten().any(|right| right.contains(&old))
            || !self.grammar().nullable().contains_key(&self.start)
        {
            return Ok(());
        }
        let name = self.start.to_string();
        self.start = self.named_like(&if name.len() == 1 { format!("{name}0") } else { name });
        self.change(Cause::NewStart, Vec::new(), vec![Production::new(&self.start, vec![old])])
    }

    /// Only the start variable keeps an ε-rule. Call [`Self::protect_empty_word`] first.
    pub fn remove_epsilon_rules(&mut self) -> Result<(), LimitExceeded> {
        let mut nullable: Set<Item> =
            self.grammar().nullable().into_keys().map(Item::Variable).collect();
        for rule in self.grammar().productions {
            let count =
                |right: &[Item]| right.iter().filter(|item| nullable.contains(*item)).count();
            if count(&rule.right) > MOST_NULLABLE {
                let added = self.chain(&rule, &mut Map::default());
                for link in added.iter().skip(1).rev() {
                    nullable.extend(
                        link.right
                            .iter()
                            .all(|item| nullable.contains(item))
                            .then(|| link.left[0].clone()),
                    );
                }
                self.change(Cause::ManyNullable, vec![rule], added)?;
            }
        }
        for variable in self.variables() {
            let mut rights = Vec::new();
            for right in self.rights(&variable) {
                rights.extend(right.iter().fold(vec![Vec::new()], |starts, item| {
                    let with =
                        starts.iter().map(|start| [start, std::slice::from_ref(item)].concat());
                    with.chain(starts.iter().filter(|_| nullable.contains(item)).cloned()).collect()
                }));
            }
            rights.retain(|right| !right.is_empty() || variable == self.start);
            self.replace(Cause::Nullable(variable.clone()), &variable, rights, Vec::new())?;
        }
        Ok(())
    }

    /// The other variables that unit rules lead to from this one.
    fn unit_closure(&self, variable: &Symbol) -> Vec<Symbol> {
        let (mut found, mut place) = (Set::from_iter([variable]), 0);
        while let Some(&own) = found.get_index(place) {
            found.extend(
                self.rights(own)
                    .filter(|right| right.len() == 1)
                    .filter_map(|right| right[0].variable()),
            );
            place += 1;
        }
        found.into_iter().skip(1).cloned().collect()
    }

    pub fn remove_unit_rules(&mut self) -> Result<(), LimitExceeded> {
        let before = Self { log: None, ..self.clone() };
        for variable in self.variables() {
            let others = before.unit_closure(&variable);
            let rights = [&variable].into_iter().chain(&others).flat_map(|own| before.rights(own));
            let rights =
                rights.filter(|right| !matches!(right[..], [Item::Variable(_)])).cloned().collect();
            self.replace(Cause::Units(variable.clone(), others), &variable, rights, Vec::new())?;
        }
        Ok(())
    }

    pub fn remove_unproductive(&mut self) -> Result<(), LimitExceeded> {
        let (grammar, productive) = (self.grammar(), self.grammar().productive());
        let is_doomed = |rule: &Production| {
            rule.right.iter().filter_map(Item::variable).any(|own| !productive.contains_key(own))
        };
        self.change(
            Cause::Unproductive,
            grammar.productions.into_iter().filter(is_doomed).collect(),
            Vec::new(),
        )
    }

    pub fn remove_unreachable(&mut self) -> Result<(), LimitExceeded> {
        let (grammar, reachable) = (self.grammar(), self.grammar().reachable());
        self.change(
            Cause::Unreachable,
            grammar
                .productions
                .into_iter()
                .filter(|rule| !reachable.contains_key(rule.head()))
                .collect(),
            Vec::new(),
        )
    }

    pub fn simplify(&mut self) -> Result<(), LimitExceeded> {
        [
            Self::protect_empty_word,
            Self::remove_epsilon_rules,
            Self::remove_unit_rules,
            Self::remove_unproductive,
            Self::remove_unreachable,
        ]
        .into_iter()
        .try_for_each(|phase| phase(self))
    }

    /// Terminals in rules of several symbols get variables of their own, except for the first `spared` of a rule.
    pub fn isolate_terminals(&mut self, spared: usize) -> Result<(), LimitExceeded> {
        let inner = |right: &[Item]| if right.len() > 1 { spared..right.len() } else { 0..0 };
        let terminals = self
            .rules
            .values()
            .flatten()
            .flat_map(|right| &right[inner(right)])
            .filter(|item| !item.is_variable());
        for terminal in Set::from_iter(terminals.cloned()) {
            let only = |(variable, rights): (&Symbol, &Set<Vec<Item>>)| {
                (rights.len() == 1 && rights[0] == [terminal.clone()] && *variable != self.start)
                    .then(|| variable.clone())
            };
            let variable = self.rules.iter().find_map(only).unwrap_or_else(|| {
                match terminal.symbol().as_str() {
                    text if text.chars().all(char::is_alphanumeric) => {
                        self.named_like(&format!("T_{text}"))
                    }
                    _ => self.numbered("T"),
                }
            });
            let uses = self
                .rules
                .iter()
                .flat_map(|(head, rights)| rights.iter().map(move |right| (head, right)));
            let removed = Vec::from_iter(
                uses.filter(|(_, right)| right[inner(right)].contains(&terminal))
                    .map(|(head, right)| Production::new(head, right.clone())),
            );
            let mut added = removed.clone();
            for item in added
                .iter_mut()
                .flat_map(|rule| &mut rule.right[spared..])
                .filter(|item| **item == terminal)
            {
                *item = Item::Variable(variable.clone());
            }
            added.push(Production::new(&variable, vec![terminal.clone()]));
            self.change(Cause::Terminal(variable, terminal.symbol().clone()), removed, added)?;
        }
        Ok(())
    }

    /// The rule as rules of two symbols, from the first on. `pairs` has the variables that stand for two symbols already.
    fn chain(&mut self, rule: &Production, pairs: &mut Map<[Item; 2], Symbol>) -> Vec<Production> {
        let (mut end, mut tail) = (rule.right.len() - 1, rule.right[rule.right.len() - 1].clone());
        while let Some(known) =
            pairs.get(&[rule.right[end - 1].clone(), tail.clone()]).filter(|_| end > 1)
        {
            (end, tail) = (end - 1, Item::Variable(known.clone()));
        }
        let heads = Vec::from_iter(
            [rule.head().clone()].into_iter().chain((1..end).map(|_| self.numbered("X"))),
        );
        let seconds = heads[1..].iter().cloned().map(Item::Variable).chain([tail]);
        let links =
            Vec::from_iter(
                heads.iter().zip(&rule.right).zip(seconds).map(|((head, first), second)| {
                    Production::new(head, vec![first.clone(), second])
                }),
            );
        pairs.extend(
            links[1..]
                .iter()
                .map(|link| ([link.right[0].clone(), link.right[1].clone()], link.head().clone())),
        );
        links
    }

    pub fn shorten_rules(&mut self) -> Result<(), LimitExceeded> {
        let mut pairs = Map::default();
        for rule in self.grammar().productions.into_iter().filter(|rule| rule.right.len() > 2) {
            let added = self.chain(&rule, &mut pairs);
            self.change(Cause::Long, vec![rule], added)?;
        }
        Ok(())
    }

    pub fn make_chomsky(&mut self) -> Result<(), LimitExceeded> {
        self.simplify()?;
        self.isolate_terminals(0)?;
        self.shorten_rules()
    }
}
