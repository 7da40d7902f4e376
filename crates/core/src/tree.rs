//! The computation tree of a run, grown as far as someone wants to look.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::budgets::runs::MAX_TREE_CELLS;
use crate::describe::{Prose, Typesetter};
use crate::run::{Configuration, SymbolId};
use crate::turing::Tape;
use crate::{Branch, Frame, RuleId, Trial, prose};

/// A computation tree, with a root for each start state. A node is known by its index in `nodes`.
#[derive(Clone)]
pub struct Tree {
    trial: Trial,
    /// The roots come first, and every node comes after its parent.
    pub nodes: Vec<Node>,
    /// The first node that has each configuration.
    first_node_with: FxHashMap<Configuration, usize>,
    /// How many cells the nodes' configurations hold between them.
    cell_count: usize,
}

/// One configuration on one branch.
#[derive(Clone)]
pub struct Node {
    /// The parent, and the rule that leads from it.
    pub parent: Option<(usize, RuleId)>,
    pub children: Vec<usize>,
    pub depth: usize,
    pub fate: Fate,
    config: Configuration,
}

/// What becomes of a branch at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Accepts,
    /// The node does not accept, and has no move.
    Dies,
    /// The node is folded, since this earlier one has the same configuration.
    Repeats(usize),
    /// The node has moves that are not in the tree yet.
    Unopened,
    /// The node has a child for each of its moves.
    Opened,
}

impl Tree {
    /// Makes a tree that has only its roots.
    pub fn new(trial: &Trial) -> Self {
        let mut tree = Self {
            trial: trial.clone(),
            nodes: Vec::new(),
            first_node_with: FxHashMap::default(),
            cell_count: 0,
        };
        for &start in &trial.compiled.starts {
            tree.add_node(trial.start(start), None);
        }
        tree
    }

    pub fn roots(&self) -> Range<usize> {
        0..self.trial.compiled.starts.len()
    }

    /// Returns whether the tree has no room to grow. On a very long tape it has few nodes by then.
    pub fn is_full(&self) -> bool {
        self.cell_count > MAX_TREE_CELLS
    }

    /// Opens nodes from `roots` down, breadth first, until the tree has gained about
    /// `max_new_nodes`. Repeats stay folded.
    pub fn grow(&mut self, roots: impl IntoIterator<Item = usize>, max_new_nodes: usize) {
        let goal = self.nodes.len() + max_new_nodes;
        let mut queue: VecDeque<_> = roots.into_iter().collect();
        while self.nodes.len() < goal
            && let Some(node) = queue.pop_front()
        {
            if self.nodes[node].fate == Fate::Unopened {
                self.open(node);
            }
            queue.extend(&self.nodes[node].children);
        }
    }

    /// Opens the nodes on `branch`, repeats too, and returns them, root first.
    pub fn reveal(&mut self, branch: &Branch) -> Vec<usize> {
        let root = self.roots().find(|&root| self.nodes[root].config.state == branch.start);
        let Some(mut node) = root else { return Vec::new() };
        let mut path = vec![node];
        for &rule in &branch.rules {
            self.open(node);
            let Some(child) = self.child_by(node, rule) else { break };
            path.push(child);
            node = child;
        }
        path
    }

    /// Returns the branch from a root to `node`.
    pub fn branch_to(&self, mut node: usize) -> Branch {
        let mut rules = Vec::new();
        while let Some((parent, rule)) = self.nodes[node].parent {
            rules.push(rule);
            node = parent;
        }
        rules.reverse();
        Branch { start: self.nodes[node].config.state, rules }
    }

    /// Returns the node's configuration, with up to `radius` symbols on each side of every head.
    pub fn frame(&self, node: usize, radius: usize) -> Frame {
        let Node { config, depth, .. } = &self.nodes[node];
        self.trial.frame(config, *depth as u64, radius)
    }

    /// Says why a node dies: first in a few words, and then in full.
    pub fn cause_of_death(&self, node: usize, text: &Typesetter) -> (Prose, Prose) {
        let config = &self.nodes[node].config;
        let machine = self.trial.machine();
        let state = &machine[config.state];
        let next_symbols = self.next_symbols(config);
        let brief = if state.rejecting {
            "rejecting state".into()
        } else if !next_symbols.is_empty() {
            let mentions = next_symbols.iter().map(|&id| text.mention(self.trial.symbol(id)));
            prose!("no move on {}", Prose::commas(mentions))
        } else if machine.uses_accepting_states() && !state.accepting {
            "not accepting".into()
        } else {
            "stack not empty".into()
        };
        (brief, text.dead_end(&self.trial, config))
    }

    /// Returns the symbol under each head, or else the next input symbol if one is left.
    fn next_symbols(&self, config: &Configuration) -> Vec<SymbolId> {
        if !config.tapes.is_empty() {
            return config.tapes.iter().map(Tape::scanned).collect();
        }
        match self.trial.input.get(config.read) {
            Some(&symbol) => vec![symbol],
            None => Vec::new(),
        }
    }

    fn child_by(&self, node: usize, rule: RuleId) -> Option<usize> {
        let mut children = self.nodes[node].children.iter().copied();
        children.find(|&child| self.nodes[child].parent == Some((node, rule)))
    }

    /// Gives `node` a child for each of its moves, unless it has them or the tree is full.
    fn open(&mut self, node: usize) {
        let can_open = matches!(self.nodes[node].fate, Fate::Unopened | Fate::Repeats(_));
        if !can_open || self.is_full() {
            return;
        }
        let rules: Vec<_> = self.trial.moves(&self.nodes[node].config).collect();
        for rule in rules {
            let config = self.trial.after(rule, &self.nodes[node].config);
            let child = self.add_node(config, Some((node, rule)));
            self.nodes[node].children.push(child);
        }
        self.nodes[node].fate = Fate::Opened;
    }

    fn add_node(&mut self, config: Configuration, parent: Option<(usize, RuleId)>) -> usize {
        let node = self.nodes.len();
        self.cell_count += config.cell_count();
        let first = *self.first_node_with.entry(config.clone()).or_insert(node);
        let fate = if self.trial.accepts(&config) {
            Fate::Accepts
        } else if !self.trial.can_move(&config) {
            Fate::Dies
        } else if first != node {
            Fate::Repeats(first)
        } else {
            Fate::Unopened
        };
        let depth = parent.map_or(0, |(parent, _)| self.nodes[parent].depth + 1);
        self.nodes.push(Node { parent, children: Vec::new(), depth, fate, config });
        node
    }
}
