//! A machine with everything that is saved beside it.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::{Kind, Machine, Rule, RuleId, StateId};
use deltastar_diagram::{Drawing, Point, Scene, complete_positions};

use crate::Test;
use crate::dstar::{Anchor, Comment};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MachineDocument {
    pub title: String,
    /// The word that a run opens with, as typed.
    pub input: String,
    /// Shared, so that versions which differ only in layout cost little.
    pub machine: Rc<Machine>,
    pub drawing: Drawing,
    pub tests: Vec<Test>,
    pub breakpoints: Breakpoints,
    pub(crate) comments: Vec<Comment>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Breakpoints {
    pub states: BTreeSet<StateId>,
    pub rules: BTreeSet<RuleId>,
}

impl Breakpoints {
    pub fn is_empty(&self) -> bool {
        self.states.is_empty() && self.rules.is_empty()
    }
}

impl MachineDocument {
    pub fn new(kind: Kind) -> Self {
        Self {
            title: String::new(),
            input: String::new(),
            machine: Rc::new(Machine::new(kind)),
            drawing: Drawing::default(),
            tests: Vec::new(),
            breakpoints: Breakpoints::default(),
            comments: Vec::new(),
        }
    }

    pub fn machine_mut(&mut self) -> &mut Machine {
        Rc::make_mut(&mut self.machine)
    }

    /// Adds a state that has no position yet.
    pub fn add_state(&mut self, name: &str) -> StateId {
        self.drawing.positions.push(None);
        self.machine_mut().add_state(name)
    }

    /// Removes states with their rules, and renumbers everything that refers to the rest.
    pub fn remove_states(&mut self, doomed: &BTreeSet<StateId>) {
        let rules = self.machine.rules.iter();
        let kept: Vec<_> =
            rules.map(|rule| !doomed.contains(&rule.from) && !doomed.contains(&rule.to)).collect();
        self.replace_rules(|id, rule| Vec::from_iter(kept[id.index()].then(|| rule.clone())));
        let mut count = 0..;
        let new_ids: Vec<_> = self
            .machine
            .state_ids()
            .map(|id| if doomed.contains(&id) { None } else { count.next().map(StateId) })
            .collect();
        let renumbered = |id: StateId| new_ids[id.index()];
        let machine = Rc::make_mut(&mut self.machine);
        let mut survives = new_ids.iter().map(Option::is_some);
        let mut survives_too = survives.clone();
        machine.states.retain(|_| survives.next() == Some(true));
        self.drawing.positions.retain(|_| survives_too.next() == Some(true));
        for end in machine.rules.iter_mut().flat_map(|rule| [&mut rule.from, &mut rule.to]) {
            *end = renumbered(*end).unwrap_or(*end);
        }
        let bends = self.drawing.bends.iter();
        self.drawing.bends =
            BTreeMap::from_iter(bends.filter_map(|(ends, &bend)| {
                Some((renumbered(ends.0).zip(renumbered(ends.1))?, bend))
            }));
        self.breakpoints.states =
            BTreeSet::from_iter(self.breakpoints.states.iter().copied().filter_map(renumbered));
    }

    /// Puts any number of rules in each rule's place. The first inherits its comments and its breakpoint.
    /// Duplicates merge, and arrows left without rules lose their bends.
    pub fn replace_rules(&mut self, mut replacement: impl FnMut(RuleId, &Rule) -> Vec<Rule>) {
        let mut rules = indexmap::IndexSet::<Rule, rustc_hash::FxBuildHasher>::default();
        let new_ids = self.machine.rule_ids().map(|id| {
            let places: Vec<_> = replacement(id, &self.machine[id])
                .into_iter()
                .map(|rule| rules.insert_full(rule).0)
                .collect();
            places.first().map(|&place| RuleId(place as u32))
        });
        let new_ids: Vec<_> = new_ids.collect();
        let arrows = BTreeSet::from_iter(rules.iter().map(|rule| (rule.from, rule.to)));
        self.drawing.bends.retain(|ends, _| arrows.contains(ends));
        self.machine_mut().rules = rules.into_iter().collect();
        self.breakpoints.rules =
            BTreeSet::from_iter(self.breakpoints.rules.iter().filter_map(|id| new_ids[id.index()]));
        for comment in &mut self.comments {
            if let Anchor::Rule(id) = comment.anchor {
                // A comment outlives its rule: it may have been the heading of a whole section.
                let heir = new_ids[id.index()..].iter().find_map(|&heir| heir);
                comment.trailing &= new_ids[id.index()].is_some();
                comment.anchor = heir.map_or(Anchor::End, Anchor::Rule);
            }
        }
    }

    /// Adds the rules that the machine does not have yet.
    pub fn add_rules(&mut self, rules: impl IntoIterator<Item = Rule>) {
        self.machine_mut().rules.extend(rules);
        self.replace_rules(|_, rule| vec![rule.clone()]);
    }

    /// Every state's place. Layout always measures in the usual notation, so a change of notation moves nothing.
    pub fn positions(&self) -> Vec<Point> {
        complete_positions(
            &self.machine,
            &Typesetter::new(&self.machine, Notation::default()),
            &self.drawing,
        )
    }

    /// Whether its diagram is small enough to put on a screen.
    pub fn is_drawable(&self) -> bool {
        self.machine.states.len() <= 5000 && self.machine.rules.len() <= 20_000
    }

    pub fn scene(&self, positions: &[Point], notation: Notation) -> Scene {
        Scene::new(
            &self.machine,
            &Typesetter::new(&self.machine, notation),
            positions,
            &self.drawing,
        )
    }
}
