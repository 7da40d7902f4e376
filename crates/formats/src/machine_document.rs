//! A machine with everything that is saved beside it.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use deltastar_core::describe::{Notation, Typesetter};
use deltastar_core::{Kind, Machine, Rule, RuleId, StateId};
use deltastar_diagram::{Drawing, Point, Position, Scene, complete_positions};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use crate::Test;
use crate::dstar::{Anchor, Comment};

/// A diagram with more states or rules than these is too slow to draw, and too dense to read.
const MAX_DRAWN_STATES: usize = 5000;
const MAX_DRAWN_RULES: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MachineDocument {
    pub title: String,
    /// The word that a run opens with, as typed.
    pub input: String,
    /// The machine is shared, so that versions which differ only in layout cost little.
    pub machine: Rc<Machine>,
    pub drawing: Drawing,
    pub tests: Vec<Test>,
    pub breakpoints: Breakpoints,
    pub(crate) comments: Vec<Comment>,
    #[serde(skip)]
    layout_cache: LayoutCache,
}

/// A layout that was worked out elsewhere. It is no part of the document, so all caches are equal.
#[derive(Clone, Debug, Default)]
struct LayoutCache(Option<Rc<CachedLayout>>);

#[derive(Debug)]
struct CachedLayout {
    /// While this is held, an edit has to copy the machine, which gives it another address.
    machine: Rc<Machine>,
    given: Vec<Option<Position>>,
    completed: Vec<Point>,
}

impl PartialEq for LayoutCache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for LayoutCache {}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
            layout_cache: LayoutCache::default(),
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
    pub fn remove_states(&mut self, removed: &BTreeSet<StateId>) {
        self.replace_rules(|_, rule| {
            if removed.contains(&rule.from) || removed.contains(&rule.to) {
                Vec::new()
            } else {
                vec![rule.clone()]
            }
        });

        let mut new_ids = vec![None; self.machine.states.len()];
        let kept = self.machine.state_ids().filter(|id| !removed.contains(id));
        for (old_id, number) in kept.zip(0..) {
            new_ids[old_id.index()] = Some(StateId(number));
        }
        self.renumber_states(&new_ids);
    }

    /// Gives each state its new id, in the same order, and drops the states that have none.
    fn renumber_states(&mut self, new_ids: &[Option<StateId>]) {
        let new_id = |old_id: StateId| new_ids[old_id.index()];

        retain_renumbered(&mut self.drawing.positions, new_ids);
        let machine = self.machine_mut();
        retain_renumbered(&mut machine.states, new_ids);
        for rule in &mut machine.rules {
            rule.from = new_id(rule.from).unwrap_or(rule.from);
            rule.to = new_id(rule.to).unwrap_or(rule.to);
        }

        let mut bends = BTreeMap::new();
        for (&(from, to), &bend) in &self.drawing.bends {
            if let (Some(from), Some(to)) = (new_id(from), new_id(to)) {
                bends.insert((from, to), bend);
            }
        }
        self.drawing.bends = bends;
        self.breakpoints.states =
            self.breakpoints.states.iter().copied().filter_map(new_id).collect();
    }

    /// Puts any number of rules in each rule's place. The first inherits its comments and its
    /// breakpoint. Duplicates merge, and arrows left without rules lose their bends.
    pub fn replace_rules(&mut self, mut replacement: impl FnMut(RuleId, &Rule) -> Vec<Rule>) {
        let mut rules = IndexSet::<Rule, FxBuildHasher>::default();
        let mut new_ids = vec![None; self.machine.rules.len()];
        for old_id in self.machine.rule_ids() {
            for rule in replacement(old_id, &self.machine[old_id]) {
                let (index, _) = rules.insert_full(rule);
                new_ids[old_id.index()].get_or_insert(RuleId(index as u32));
            }
        }

        let arrows: BTreeSet<_> = rules.iter().map(|rule| (rule.from, rule.to)).collect();
        self.drawing.bends.retain(|ends, _| arrows.contains(ends));
        self.machine_mut().rules = rules.into_iter().collect();
        self.breakpoints.rules =
            self.breakpoints.rules.iter().filter_map(|id| new_ids[id.index()]).collect();
        self.move_comments(&new_ids);
    }

    /// A comment outlives its rule, because it may be the heading of a whole section. It then goes
    /// above the next rule that is left.
    fn move_comments(&mut self, new_ids: &[Option<RuleId>]) {
        for comment in &mut self.comments {
            let Anchor::Rule(old_id) = comment.anchor else { continue };
            if new_ids[old_id.index()].is_none() {
                comment.trailing = false;
            }
            comment.anchor = match new_ids[old_id.index()..].iter().flatten().next() {
                Some(&new_id) => Anchor::Rule(new_id),
                None => Anchor::End,
            };
        }
    }

    /// Adds the rules that the machine does not have yet.
    pub fn add_rules(&mut self, rules: impl IntoIterator<Item = Rule>) {
        self.machine_mut().rules.extend(rules);
        self.replace_rules(|_, rule| vec![rule.clone()]);
    }

    /// Returns every state's position, laying out the states that have none.
    pub fn positions(&self) -> Vec<Point> {
        if let LayoutCache(Some(cached)) = &self.layout_cache
            && Rc::ptr_eq(&cached.machine, &self.machine)
            && cached.given == self.drawing.positions
        {
            return cached.completed.clone();
        }
        // Layout always measures in the usual notation, so a change of notation moves nothing.
        let typesetter = Typesetter::new(&self.machine, Notation::default());
        complete_positions(&self.machine, &typesetter, &self.drawing)
    }

    /// Takes what [`Self::positions`] gave for an equal document, such as one in a worker. That is
    /// then its answer until the machine or a position changes.
    pub fn remember_positions(&mut self, completed: Vec<Point>) {
        let machine = self.machine.clone();
        let given = self.drawing.positions.clone();
        self.layout_cache = LayoutCache(Some(Rc::new(CachedLayout { machine, given, completed })));
    }

    /// Returns whether the diagram is small enough to put on a screen.
    pub fn is_drawable(&self) -> bool {
        self.machine.states.len() <= MAX_DRAWN_STATES && self.machine.rules.len() <= MAX_DRAWN_RULES
    }

    pub fn scene(&self, positions: &[Point], notation: Notation) -> Scene {
        let typesetter = Typesetter::new(&self.machine, notation);
        Scene::new(&self.machine, &typesetter, positions, &self.drawing)
    }
}

/// Keeps the items, one for each state, whose state has a new id.
fn retain_renumbered<T>(items: &mut Vec<T>, new_ids: &[Option<StateId>]) {
    let mut new_ids = new_ids.iter();
    items.retain(|_| new_ids.next().is_some_and(Option::is_some));
}
