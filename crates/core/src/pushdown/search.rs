//! The search over items: an instruction about to run, on top of a node of the shared stack.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::instructions::{Counter, Instruction, Instructions};
use crate::run::Sym;
use crate::{RuleId, StateId, Trial};

pub(super) const NONE: u64 = u64::MAX;
/// The node of the empty stack.
const BOTTOM: u32 = 0;
const NO_EDGE: u32 = u32::MAX;

/// How an item was first reached. Items are known by the number of their link.
#[derive(Clone, Copy)]
pub(super) enum Link {
    Start(u32),
    Moved { previous: u64, completed: Option<RuleId> },
    Popped { previous: u64, pusher: u64, completed: Option<RuleId> },
    Pushed { first_pusher: u64, completed: Option<RuleId> },
}

#[derive(Clone, Copy)]
struct Item {
    counter: Counter,
    node: u32,
    link: u64,
}

/// The items at one input position.
#[derive(Clone, Default)]
struct Layer {
    items: Vec<Item>,
    seen: FxHashSet<(Counter, u32)>,
}

struct Node {
    symbol: Option<Sym>,
    newest_edge: u32,
}

/// Says that a node may lie on `below`.
#[derive(Clone, Copy)]
struct Edge {
    below: u32,
    pusher: u64,
    older: u32,
}

/// The search between two positions. Nodes and edges never change afterwards, so their counts are enough.
pub(super) struct Snapshot {
    position: usize,
    layers: Vec<Vec<Item>>,
    nodes: usize,
    edges: usize,
    next_link: u64,
}

pub(super) struct Search<'a> {
    trial: &'a Trial,
    instructions: Instructions,
    position: usize,
    /// The items at this position and, for rules that have read ahead, at the next ones.
    layers: VecDeque<Layer>,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// Nodes from this one on were pushed at this position, and may still gain edges.
    first_fresh: u32,
    /// For each fresh node, the pops made from it: the instruction after, and the item that popped.
    fresh_pops: Vec<Vec<(Counter, u64)>>,
    /// For each push instruction, its node at this position, or the bottom.
    fresh_nodes: Vec<u32>,
    fresh_counters: Vec<Counter>,
    links: Vec<Link>,
    first_link: u64,
    work: u64,
    pub accepted: bool,
    /// The item to show: the accepting one, or the one that best explains a rejection.
    best: ((usize, bool, bool), u64),
}

impl<'a> Search<'a> {
    pub fn new(trial: &'a Trial) -> Self {
        let instructions = Instructions::new(&trial.code);
        let longest_read = trial.code.ops.iter().map(|op| op.read.len()).max().unwrap_or(0);
        let mut search = Self {
            trial,
            position: 0,
            layers: vec![Layer::default(); longest_read + 1].into(),
            nodes: vec![Node { symbol: None, newest_edge: NO_EDGE }],
            edges: Vec::new(),
            first_fresh: 0,
            fresh_pops: Vec::new(),
            fresh_nodes: vec![BOTTOM; instructions.all.len()],
            fresh_counters: Vec::new(),
            instructions,
            links: Vec::new(),
            first_link: 0,
            work: 0,
            accepted: false,
            best: ((0, false, false), 0),
        };
        let mut top = BOTTOM;
        for &symbol in trial.code.initial_stack.iter().rev() {
            let node = search.add_node(symbol);
            search.add_edge(node, top, NONE);
            top = node;
        }
        for state in &trial.code.starts {
            search.reach(state.0, top, |_| Link::Start(state.0));
        }
        search
    }

    pub fn is_alive(&self) -> bool {
        !self.accepted && self.layers.iter().any(|layer| !layer.items.is_empty())
    }

    /// Works through every item at this position and moves on. Stops short, with `false`, when `spend` says so.
    pub fn finish_position(&mut self, spend: &mut dyn FnMut(u64, u64) -> bool) -> bool {
        self.first_fresh = self.nodes.len() as u32;
        self.fresh_pops.clear();
        self.fresh_counters
            .drain(..)
            .for_each(|counter| self.fresh_nodes[counter as usize] = BOTTOM);
        let mut next = 0;
        while let Some(&item) = self.layers[0].items.get(next).filter(|_| !self.accepted) {
            next += 1;
            self.execute(item.counter, item);
            // An item costs several steps of a Turing machine.
            if self.work >= 256 && !spend(std::mem::take(&mut self.work) * 4, self.position as u64)
            {
                return false;
            }
        }
        self.layers[0].items.clear();
        self.layers[0].seen.clear();
        self.layers.rotate_left(1);
        self.position += 1;
        true
    }

    fn execute(&mut self, counter: Counter, item: Item) {
        match self.instructions.all[counter as usize] {
            Instruction::Rest(state) => self.leave(state, item),
            Instruction::Pop(symbol) => self.pop(symbol, counter + 1, item),
            Instruction::Push(symbol) => self.push(symbol, counter, item),
            Instruction::Complete(_) => {
                self.reach(counter, item.node, |completed| Link::Moved {
                    previous: item.link,
                    completed,
                });
            }
        }
    }

    fn leave(&mut self, state: StateId, item: Item) {
        let Trial { code, input, .. } = self.trial;
        let accepting = code.machine[state].accepting;
        let acceptance = code.machine.conventions.stack_acceptance;
        self.accepted =
            self.position == input.len() && acceptance.holds(accepting, item.node == BOTTOM);
        let top = self.nodes[item.node as usize].symbol;
        let mut stuck = true;
        for &rule in &code.leaving[state.index()] {
            let op = code.op(rule);
            if op.pop.first().is_none_or(|&first| Some(first) == top)
                && op.read.matches(&input[self.position..])
            {
                stuck = false;
                self.execute(self.instructions.entries[rule.index()], item);
            }
        }
        let merit = (self.position, stuck, accepting);
        if self.accepted || merit >= self.best.0 {
            self.best = (merit, item.link);
        }
    }

    fn pop(&mut self, symbol: Sym, next: Counter, item: Item) {
        if self.nodes[item.node as usize].symbol != Some(symbol) {
            return;
        }
        if let Some(fresh) = item.node.checked_sub(self.first_fresh) {
            self.fresh_pops[fresh as usize].push((next, item.link));
        }
        let mut edge = self.nodes[item.node as usize].newest_edge;
        while let Some(&Edge { below, pusher, older }) = self.edges.get(edge as usize) {
            self.reach(next, below, |completed| Link::Popped {
                previous: item.link,
                pusher,
                completed,
            });
            edge = older;
        }
    }

    fn push(&mut self, symbol: Sym, counter: Counter, item: Item) {
        let mut node = self.fresh_nodes[counter as usize];
        if node == BOTTOM {
            node = self.add_node(symbol);
            self.fresh_nodes[counter as usize] = node;
            self.fresh_counters.push(counter);
            self.fresh_pops.push(Vec::new());
            self.reach(counter + 1, node, |completed| Link::Pushed {
                first_pusher: item.link,
                completed,
            });
        }
        self.add_edge(node, item.node, item.link);
        // Whatever has popped this node already could have done so over the new edge too.
        let fresh = (node - self.first_fresh) as usize;
        for index in 0..self.fresh_pops[fresh].len() {
            let (next, previous) = self.fresh_pops[fresh][index];
            self.reach(next, item.node, |completed| Link::Popped {
                previous,
                pusher: item.link,
                completed,
            });
        }
    }

    /// Adds an item unless it is known. One that would complete a rule goes straight to the rule's target.
    fn reach(&mut self, counter: Counter, node: u32, link: impl FnOnce(Option<RuleId>) -> Link) {
        self.work += 1;
        let (counter, ahead, completed) = match self.instructions.all[counter as usize] {
            Instruction::Complete(rule) => {
                let op = self.trial.code.op(rule);
                (op.to.0, op.read.len(), Some(rule))
            }
            _ => (counter, 0, None),
        };
        let next_link = self.next_link();
        let layer = &mut self.layers[ahead];
        if layer.seen.insert((counter, node)) {
            layer.items.push(Item { counter, node, link: next_link });
            self.links.push(link(completed));
        }
    }

    fn add_node(&mut self, symbol: Sym) -> u32 {
        self.nodes.push(Node { symbol: Some(symbol), newest_edge: NO_EDGE });
        self.nodes.len() as u32 - 1
    }

    fn add_edge(&mut self, node: u32, below: u32, pusher: u64) {
        let older =
            std::mem::replace(&mut self.nodes[node as usize].newest_edge, self.edges.len() as u32);
        self.edges.push(Edge { below, pusher, older });
    }
}

/// Keeping links in segments, so that memory follows the size of the stack graph and not the number of items.
impl Search<'_> {
    fn next_link(&self) -> u64 {
        self.first_link + self.links.len() as u64
    }

    pub fn best_link(&self) -> u64 {
        self.best.1
    }

    pub fn links_held(&self) -> usize {
        self.links.len()
    }

    pub fn holds_link(&self, id: u64) -> bool {
        id < self.trial.code.starts.len() as u64
            || (self.first_link..self.next_link()).contains(&id)
    }

    pub fn link(&self, id: u64) -> Link {
        match self.trial.code.starts.get(usize::try_from(id).unwrap_or(usize::MAX)) {
            Some(start) => Link::Start(start.0),
            None => self.links[(id - self.first_link) as usize],
        }
    }

    pub fn drop_links(&mut self) {
        self.first_link = self.next_link();
        self.links.clear();
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            position: self.position,
            layers: self.layers.iter().map(|layer| layer.items.clone()).collect(),
            nodes: self.nodes.len(),
            edges: self.edges.len(),
            next_link: self.next_link(),
        }
    }

    /// Searches again from `snapshot` until the link `wanted` exists, if it comes after the snapshot.
    pub fn rerun_from(&mut self, snapshot: Snapshot, wanted: u64) {
        if snapshot.next_link > wanted {
            return;
        }
        self.position = snapshot.position;
        for (layer, items) in self.layers.iter_mut().zip(snapshot.layers) {
            *layer =
                Layer { seen: items.iter().map(|item| (item.counter, item.node)).collect(), items };
        }
        self.nodes.truncate(snapshot.nodes);
        self.edges.truncate(snapshot.edges);
        self.first_link = snapshot.next_link;
        self.links.clear();
        self.accepted = false;
        while self.next_link() <= wanted {
            self.finish_position(&mut |_, _| true);
        }
    }
}
