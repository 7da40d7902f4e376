//! The computation tree of a run, grown as far as someone wants to look.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::describe::{Prose, Typesetter};
use crate::run::Config;
use crate::{Branch, Frame, RuleId, Trial};

const MOST_CELLS: usize = 4 << 20;

#[derive(Clone)]
pub struct Tree {
    trial: Trial,
    /// The roots come first, and every node comes after its parent.
    pub nodes: Vec<Node>,
    first_with: FxHashMap<Config, usize>,
    cells: usize,
}

#[derive(Clone)]
pub struct Node {
    /// The parent and the rule that leads from it.
    pub parent: Option<(usize, RuleId)>,
    pub children: Vec<usize>,
    pub depth: usize,
    pub fate: Fate,
    config: Config,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Accepts,
    Dies,
    /// Folded, since that node has the same configuration.
    Repeats(usize),
    /// It has moves that are not in the tree yet.
    Unopened,
    Opened,
}

impl Tree {
    pub fn new(trial: &Trial) -> Self {
        let mut tree = Self {
            trial: trial.clone(),
            nodes: Vec::new(),
            first_with: FxHashMap::default(),
            cells: 0,
        };
        for &start in &trial.code.starts {
            tree.add(trial.start(start), None);
        }
        tree
    }

    fn add(&mut self, config: Config, parent: Option<(usize, RuleId)>) -> usize {
        let index = self.nodes.len();
        self.cells += config.size();
        let first = *self.first_with.entry(config.clone()).or_insert(index);
        let fate = match self.trial.moves(&config).next() {
            _ if self.trial.accepts(&config) => Fate::Accepts,
            None => Fate::Dies,
            Some(_) if first != index => Fate::Repeats(first),
            Some(_) => Fate::Unopened,
        };
        let depth = parent.map_or(0, |(parent, _)| self.nodes[parent].depth + 1);
        self.nodes.push(Node { parent, children: Vec::new(), depth, fate, config });
        index
    }

    fn open(&mut self, node: usize) {
        if matches!(self.nodes[node].fate, Fate::Unopened | Fate::Repeats(_)) && !self.is_full() {
            let (trial, config) = (self.trial.clone(), self.nodes[node].config.clone());
            let children = trial
                .moves(&config)
                .map(|rule| self.add(trial.after(rule, &config), Some((node, rule))));
            self.nodes[node].children = children.collect();
            self.nodes[node].fate = Fate::Opened;
        }
    }

    /// Opens nodes from `roots` down, breadth first, until the tree has gained about `max`. Repeats stay folded.
    pub fn grow(&mut self, roots: impl IntoIterator<Item = usize>, max: usize) {
        let goal = self.nodes.len() + max;
        let mut queue: VecDeque<_> = roots.into_iter().collect();
        while let Some(node) = queue.pop_front().filter(|_| self.nodes.len() < goal) {
            if self.nodes[node].fate == Fate::Unopened {
                self.open(node);
            }
            queue.extend(&self.nodes[node].children);
        }
    }

    /// Every node holds a whole configuration, so on a very long tape the tree has to stay small.
    pub fn is_full(&self) -> bool {
        self.cells > MOST_CELLS
    }

    pub fn roots(&self) -> std::ops::Range<usize> {
        0..self.trial.code.starts.len()
    }

    /// Opens every node on `branch` and returns them, root first.
    pub fn reveal(&mut self, branch: &Branch) -> Vec<usize> {
        let mut path: Vec<_> =
            self.roots().filter(|&root| self.nodes[root].config.state == branch.start).collect();
        for &rule in &branch.rules {
            let Some(&node) = path.last() else { break };
            self.open(node);
            let mut children = self.nodes[node].children.iter();
            let Some(&child) =
                children.find(|&&child| self.nodes[child].parent == Some((node, rule)))
            else {
                break;
            };
            path.push(child);
        }
        path
    }

    pub fn branch_to(&self, mut node: usize) -> Branch {
        let mut rules = Vec::new();
        while let Some((parent, rule)) = self.nodes[node].parent {
            rules.push(rule);
            node = parent;
        }
        rules.reverse();
        Branch { start: self.nodes[node].config.state, rules }
    }

    pub fn frame(&self, node: usize, radius: usize) -> Frame {
        self.trial.frame(&self.nodes[node].config, self.nodes[node].depth as u64, radius)
    }

    /// Why a node dies: in a few words, and in full.
    pub fn cause_of_death(&self, node: usize, text: &Typesetter) -> (Prose, Prose) {
        let (config, machine) = (&self.nodes[node].config, self.trial.machine());
        let state = &machine[config.state];
        let next = match config.tapes.first() {
            Some(_) => config.tapes.iter().map(crate::turing::Tape::scanned).collect(),
            None => Vec::from_iter(self.trial.input.get(config.read).copied()),
        };
        let brief = if state.rejecting {
            "rejecting state".into()
        } else if !next.is_empty() {
            crate::prose!(
                "no move on {}",
                Prose::commas(next.iter().map(|&s| text.mention(self.trial.symbol(s))))
            )
        } else if machine.uses_accepting_states() && !state.accepting {
            "not accepting".into()
        } else {
            "stack not empty".into()
        };
        (brief, text.dead_end(&self.trial, config))
    }
}
