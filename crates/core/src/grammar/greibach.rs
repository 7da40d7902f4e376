//! What concerns the left ends of rules: substitution, left recursion, left factoring and Greibach normal form.
//!
//! The textbook's way to Greibach form can grow exponentially. Where it grows much, the left-corner construction is
//! tried too, which is polynomial.

use super::{Cause, Grammar, Item, Map, Production, Rewriter, Set};
use crate::{LimitExceeded, Symbol, graphs};

/// Up to this size the textbook's result is taken without a second thought.
const MODEST: usize = 400;

impl Grammar {
    /// For each of the [`Self::variables`], the places of those that its rules can start with, past nullable ones.
    fn left_corners(&self) -> (Set<Symbol>, Vec<Vec<u32>>) {
        let (variables, nullable) = (Set::from_iter(self.variables()), self.nullable());
        let mut graph = vec![Vec::new(); variables.len()];
        for rule in &self.productions {
            let vanishing = rule
                .right
                .iter()
                .take_while(|item| item.variable().is_some_and(|own| nullable.contains_key(own)))
                .count();
            let corners = rule
                .right
                .iter()
                .take(vanishing + 1)
                .filter_map(|item| variables.get_index_of(item.variable()?));
            graph[variables.get_index_of(rule.head()).unwrap_or(0)]
                .extend(corners.map(|place| place as u32));
        }
        (variables, graph)
    }

    /// The variables that derive something which starts with themselves.
    pub fn left_recursive(&self) -> Vec<Symbol> {
        let (variables, graph) = self.left_corners();
        let components = graphs::components(&graph);
        let is_recursive = |place: usize| {
            graph[place].iter().any(|&corner| components[corner as usize] == components[place])
        };
        variables
            .into_iter()
            .enumerate()
            .filter(|own| is_recursive(own.0))
            .map(|own| own.1)
            .collect()
    }
}

impl Rewriter<'_> {
    /// Puts the alternatives of `inner` in its place in the rules of `outer`: everywhere, or only at their starts.
    fn substitute_in(
        &mut self,
        outer: &Symbol,
        inner: &Symbol,
        is_everywhere: bool,
    ) -> Result<(), LimitExceeded> {
        let (mut rights, mut size) = (Vec::new(), 0);
        let (count, length) =
            (self.rights(inner).count(), self.rights(inner).map(Vec::len).sum::<usize>());
        for right in self.rights(outer) {
            let mut starts = vec![Vec::new()];
            for (place, item) in right.iter().enumerate() {
                if item.variable() == Some(inner) && (is_everywhere || place == 0) {
                    size += starts
                        .iter()
                        .map(|start| (start.len() + right.len() - place) * count + length)
                        .sum::<usize>();
                    self.reserve(size)?;
                    starts = starts
                        .iter()
                        .flat_map(|start| {
                            self.rights(inner).map(move |own| [&start[..], own].concat())
                        })
                        .collect();
                } else {
                    starts.iter_mut().for_each(|start| start.push(item.clone()));
                }
            }
            rights.extend(starts);
        }
        self.replace(Cause::Substitution(outer.clone(), inner.clone()), outer, rights, Vec::new())
    }

    /// In the rules of all other variables.
    pub fn substitute(&mut self, inner: &Symbol) -> Result<(), LimitExceeded> {
        self.variables()
            .iter()
            .filter(|outer| *outer != inner)
            .try_for_each(|outer| self.substitute_in(outer, inner, true))
    }

    /// Paull's method, within each group of variables that start one another. It is sure to work on a simplified grammar.
    /// The new variables end in an ε-rule if that is allowed, and otherwise each rule comes with and without them.
    pub fn remove_left_recursion(&mut self, allows_epsilon: bool) -> Result<(), LimitExceeded> {
        let (variables, graph) = self.grammar().left_corners();
        let components = graphs::components(&graph);
        for (place, variable) in variables.iter().enumerate() {
            for (earlier, _) in variables
                .iter()
                .zip(&components)
                .take(place)
                .filter(|own| *own.1 == components[place])
            {
                self.substitute_in(variable, earlier, false)?;
            }
            let own = Item::Variable(variable.clone());
            let (recursive, others): (Vec<_>, Vec<_>) =
                self.rights(variable).cloned().partition(|right| right.first() == Some(&own));
            if recursive.is_empty() {
                continue;
            }
            let rest = self.named_like(variable.as_str());
            let continued = |start: &[Item]| {
                let with = [start, &[Item::Variable(rest.clone())]].concat();
                (!allows_epsilon).then(|| start.to_vec()).into_iter().chain([with])
            };
            let repeats = recursive
                .iter()
                .filter(|right| right.len() > 1)
                .flat_map(|right| continued(&right[1..]));
            let more = repeats
                .chain(allows_epsilon.then(Vec::new))
                .map(|right| Production::new(&rest, right))
                .collect();
            self.replace(
                Cause::LeftRecursion(variable.clone(), rest.clone()),
                variable,
                others.iter().flat_map(|right| continued(right)).collect(),
                more,
            )?;
        }
        Ok(())
    }

    pub fn left_factor(&mut self) -> Result<(), LimitExceeded> {
        let mut place = 0;
        while let Some((variable, rights)) = self.rules.get_index(place) {
            let mut groups = Map::<&Item, Vec<&Vec<Item>>>::default();
            rights
                .iter()
                .filter(|right| !right.is_empty())
                .for_each(|right| groups.entry(&right[0]).or_default().push(right));
            let Some(group) = groups.into_values().find(|group| group.len() > 1) else {
                place += 1;
                continue;
            };
            let length = (0..group[0].len())
                .take_while(|&at| group.iter().all(|right| right.get(at) == group[0].get(at)))
                .count();
            let (variable, prefix) = (variable.clone(), group[0][..length].to_vec());
            let removed = Vec::from_iter(
                group.into_iter().map(|right| Production::new(&variable, right.clone())),
            );
            let rest = self.named_like(variable.as_str());
            let mut added = vec![Production::new(
                &variable,
                [&prefix[..], &[Item::Variable(rest.clone())]].concat(),
            )];
            added.extend(
                removed.iter().map(|rule| Production::new(&rest, rule.right[length..].to_vec())),
            );
            self.change(Cause::CommonPrefix(prefix, rest), removed, added)?;
        }
        Ok(())
    }

    /// Without left recursion or ε-rules: substitutes until every rule starts with a terminal.
    pub fn lead_with_terminals(&mut self) -> Result<(), LimitExceeded> {
        let (variables, graph) = self.grammar().left_corners();
        let (components, mut order) =
            (graphs::components(&graph), Vec::from_iter(0..variables.len()));
        order.sort_by_key(|&place| std::cmp::Reverse(components[place]));
        for place in order {
            for &corner in Set::from_iter(&graph[place]) {
                self.substitute_in(&variables[place], &variables[corner as usize], false)?;
            }
        }
        Ok(())
    }

    /// Removes left recursion from a simplified grammar. A new variable for A and B derives what is left of an A
    /// once a B has been found at its start.
    pub fn build_from_left_corners(&mut self) -> Result<(), LimitExceeded> {
        let (before, (variables, graph)) = (self.grammar(), self.grammar().left_corners());
        let rules = before.rules_by_variable();
        for (whole, place) in variables.iter().zip(0..) {
            let depths = graphs::distances(&graph, graph[place].iter().copied());
            let mut rests = Map::default();
            for (corner, _) in variables.iter().zip(depths).filter(|own| own.1.is_some()) {
                let is_short = whole.as_char().and(corner.as_char()).is_some();
                rests.insert(
                    corner,
                    if is_short {
                        self.named_like(&format!("{whole}_{corner}"))
                    } else {
                        self.numbered("R")
                    },
                );
            }
            let mut added = Vec::new();
            for corner in Set::from_iter([whole].into_iter().chain(rests.keys().copied())) {
                for right in rules
                    .get(corner)
                    .into_iter()
                    .flatten()
                    .map(|&rule| &before.productions[rule].right)
                {
                    let (head, body) = right
                        .first()
                        .and_then(Item::variable)
                        .map_or((whole, &right[..]), |first| (&rests[first], &right[1..]));
                    added.extend((corner == whole).then(|| Production::new(head, body.to_vec())));
                    added.extend(rests.get(corner).map(|rest| {
                        Production::new(head, [body, &[Item::Variable(rest.clone())]].concat())
                    }));
                }
            }
            self.change(Cause::LeftCorner(whole.clone()), self.rules_of(whole), added)?;
        }
        Ok(())
    }

    /// Whether, for this simplified grammar, the left-corner construction gives the smaller Greibach form.
    pub fn prefers_left_corners(&self) -> bool {
        let size = |first: fn(&mut Self) -> Result<(), LimitExceeded>, max: usize| {
            let mut trial = self.clone();
            (trial.log, trial.size_limit) = (None, self.size_limit.with_max(max));
            first(&mut trial)
                .and_then(|()| trial.finish_greibach())
                .map_or(usize::MAX, |()| trial.size())
        };
        let by_textbook = |max| size(|own| own.remove_left_recursion(false), max);
        by_textbook(MODEST + 4 * self.size()) == usize::MAX && {
            let by_corners = size(Self::build_from_left_corners, self.size_limit.max);
            by_corners < by_textbook(by_corners.saturating_mul(2).min(self.size_limit.max))
        }
    }

    fn finish_greibach(&mut self) -> Result<(), LimitExceeded> {
        self.remove_unreachable()?;
        self.lead_with_terminals()?;
        self.remove_unreachable()?;
        self.isolate_terminals(1)
    }

    pub fn make_greibach(&mut self) -> Result<(), LimitExceeded> {
        self.simplify()?;
        if self.prefers_left_corners() {
            self.build_from_left_corners()
        } else {
            self.remove_left_recursion(false)
        }?;
        self.finish_greibach()
    }
}
