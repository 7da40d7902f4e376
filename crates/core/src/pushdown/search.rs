//! The search over *items*. An item is an instruction that is about to run, on top of a node of the
//! shared stack, at some position of the input.
//!
//! A node is *fresh* if it was pushed at the current position. Only a fresh node can gain edges.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::instructions::{Address, Instruction, Instructions};
use super::links::{Link, LinkId, NO_PUSHER};
use super::stack::{BOTTOM, Edge, NodeId, StackGraph};
use crate::run::SymbolId;
use crate::{RuleId, StateId, Trial};

/// Reaching an item takes a look-up in a hash set, which costs several steps of a Turing machine.
const WORK_PER_ITEM: u64 = 4;
/// The budget is charged for this many items at a time, to keep the call out of the hot loop.
const ITEMS_PER_CHARGE: u64 = 256;

#[derive(Clone, Copy)]
struct Item {
    address: Address,
    node: NodeId,
    link: LinkId,
}

/// The items at one input position.
#[derive(Clone, Default)]
struct Layer {
    items: Vec<Item>,
    seen: FxHashSet<(Address, NodeId)>,
}

/// A pop of a fresh node, which must be made again over each edge that the node gains.
#[derive(Clone, Copy)]
struct FreshPop {
    /// The instruction after the pop.
    next: Address,
    popper: LinkId,
}

/// How well an item explains a rejection. The fields are compared in order, and greater is better.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Merit {
    position: usize,
    is_stuck: bool,
    in_accepting_state: bool,
}

/// The search between two positions. The nodes and edges so far never change afterwards, so their
/// counts are enough.
pub(super) struct Snapshot {
    position: usize,
    layers: Vec<Vec<Item>>,
    node_count: usize,
    edge_count: usize,
    next_link: LinkId,
}

pub(super) struct Search<'a> {
    trial: &'a Trial,
    instructions: Instructions,
    position: usize,
    /// The items at this position and, for rules that have read ahead, at the next ones.
    layers: VecDeque<Layer>,
    stack: StackGraph,

    /// The nodes from this one on are fresh.
    first_fresh: NodeId,
    /// The pops made so far from each fresh node.
    fresh_pops: Vec<Vec<FreshPop>>,
    /// For each address, the fresh node that its instruction has pushed, or else the bottom.
    fresh_node_at: Vec<NodeId>,
    /// The addresses that have a fresh node, so that only those need to be reset.
    fresh_addresses: Vec<Address>,

    /// The links of the current segment, which begins with `first_link`.
    links: Vec<Link>,
    first_link: LinkId,

    /// How many items have been reached since the budget was last charged.
    uncharged_items: u64,
    pub accepted: bool,
    /// The item to show: the accepting one, or else the last with the greatest merit.
    pub best_link: LinkId,
    best_merit: Merit,
}

impl<'a> Search<'a> {
    pub fn new(trial: &'a Trial) -> Self {
        let compiled = &trial.compiled;
        let instructions = Instructions::new(compiled);
        let mut search = Self {
            trial,
            position: 0,
            layers: vec![Layer::default(); compiled.longest_read() + 1].into(),
            stack: StackGraph::new(),
            first_fresh: 0,
            fresh_pops: Vec::new(),
            fresh_node_at: vec![BOTTOM; instructions.all.len()],
            fresh_addresses: Vec::new(),
            instructions,
            links: Vec::new(),
            first_link: 0,
            uncharged_items: 0,
            accepted: false,
            best_link: 0,
            best_merit: Merit::default(),
        };
        let mut top = BOTTOM;
        for &symbol in compiled.initial_stack.iter().rev() {
            let node = search.stack.add_node(symbol);
            search.stack.add_edge(node, top, NO_PUSHER);
            top = node;
        }
        for &start in &compiled.starts {
            search.reach(start.0, top, |_| Link::Start(start));
        }
        search
    }

    /// Returns whether a branch has accepted, or every branch has died.
    pub fn is_finished(&self) -> bool {
        self.accepted || self.layers.iter().all(|layer| layer.items.is_empty())
    }

    /// Works through every item at this position, and moves on to the next.
    ///
    /// `spend` is told the work done and the position. If it returns `false`, this stops short and
    /// returns `false` too.
    pub fn finish_position(&mut self, spend: &mut dyn FnMut(u64, u64) -> bool) -> bool {
        // No node is fresh yet.
        self.first_fresh = self.stack.nodes.len() as NodeId;
        self.fresh_pops.clear();
        while let Some(address) = self.fresh_addresses.pop() {
            self.fresh_node_at[address as usize] = BOTTOM;
        }

        // The layer is its own work list: running an item may append others.
        let mut index = 0;
        while !self.accepted
            && let Some(&item) = self.layers[0].items.get(index)
        {
            index += 1;
            self.execute(item.address, item);
            if self.uncharged_items >= ITEMS_PER_CHARGE {
                let work = std::mem::take(&mut self.uncharged_items) * WORK_PER_ITEM;
                if !spend(work, self.position as u64) {
                    return false;
                }
            }
        }

        // The finished layer keeps its memory, and becomes the one furthest ahead.
        self.layers[0].items.clear();
        self.layers[0].seen.clear();
        self.layers.rotate_left(1);
        self.position += 1;
        true
    }

    /// Runs the instruction at `address` on the stack of `item`.
    fn execute(&mut self, address: Address, item: Item) {
        match self.instructions.all[address as usize] {
            Instruction::ChooseRule(state) => self.try_rules(state, item),
            Instruction::Pop(symbol) => self.pop(symbol, address + 1, item),
            Instruction::Push(symbol) => self.push(symbol, address, item),
            Instruction::Complete(_) => {
                let previous = item.link;
                self.reach(address, item.node, |completed| Link::Moved { previous, completed });
            }
        }
    }

    /// Tests `item`, which rests in `state`, for acceptance, and begins each rule that may apply.
    fn try_rules(&mut self, state: StateId, item: Item) {
        let Trial { compiled, input, .. } = self.trial;
        let in_accepting_state = compiled.machine[state].accepting;
        let acceptance = compiled.machine.conventions.stack_acceptance;
        self.accepted = self.position == input.len()
            && acceptance.holds(in_accepting_state, item.node == BOTTOM);

        let top = self.stack.nodes[item.node as usize].symbol;
        let mut is_stuck = true;
        for &id in &compiled.leaving[state.index()] {
            let rule = compiled.rule(id);
            if rule.pop.first().is_none_or(|&first| Some(first) == top)
                && rule.read.matches(&input[self.position..])
            {
                is_stuck = false;
                // No rule begins by choosing a rule, so this recurses only once.
                self.execute(self.instructions.rule_starts[id.index()], item);
            }
        }

        let merit = Merit { position: self.position, is_stuck, in_accepting_state };
        if self.accepted || merit >= self.best_merit {
            self.best_merit = merit;
            self.best_link = item.link;
        }
    }

    /// Pops `symbol` if it is on top, and goes on to `next` on every node that may lie below.
    fn pop(&mut self, symbol: SymbolId, next: Address, item: Item) {
        if self.stack.nodes[item.node as usize].symbol != Some(symbol) {
            return;
        }
        if let Some(fresh_index) = item.node.checked_sub(self.first_fresh) {
            self.fresh_pops[fresh_index as usize].push(FreshPop { next, popper: item.link });
        }
        let previous = item.link;
        let mut edge = self.stack.nodes[item.node as usize].newest_edge;
        while let Some(&Edge { below, pusher, older }) = self.stack.edges.get(edge as usize) {
            self.reach(next, below, |completed| Link::Popped { previous, pusher, completed });
            edge = older;
        }
    }

    /// Pushes `symbol`. All items that run this instruction at this position share one node.
    fn push(&mut self, symbol: SymbolId, address: Address, item: Item) {
        let pusher = item.link;
        let mut node = self.fresh_node_at[address as usize];
        if node == BOTTOM {
            node = self.stack.add_node(symbol);
            self.fresh_node_at[address as usize] = node;
            self.fresh_addresses.push(address);
            self.fresh_pops.push(Vec::new());
            let link = |completed| Link::Pushed { first_pusher: pusher, completed };
            self.reach(address + 1, node, link);
        }
        self.stack.add_edge(node, item.node, pusher);

        // Whatever has popped this node already could have done so over the new edge too.
        let fresh_index = (node - self.first_fresh) as usize;
        for index in 0..self.fresh_pops[fresh_index].len() {
            let FreshPop { next, popper } = self.fresh_pops[fresh_index][index];
            let link = |completed| Link::Popped { previous: popper, pusher, completed };
            self.reach(next, item.node, link);
        }
    }

    /// Adds an item unless it is known. One that would complete a rule goes straight to the rule's
    /// target, in the layer after the rule's input, and `link` is told that rule.
    fn reach(&mut self, address: Address, node: NodeId, link: impl FnOnce(Option<RuleId>) -> Link) {
        self.uncharged_items += 1;
        let mut address = address;
        let mut symbols_ahead = 0;
        let mut completed = None;
        if let Instruction::Complete(id) = self.instructions.all[address as usize] {
            let rule = self.trial.compiled.rule(id);
            address = rule.to.0;
            symbols_ahead = rule.read.len();
            completed = Some(id);
        }
        let next_link = self.next_link();
        let layer = &mut self.layers[symbols_ahead];
        if layer.seen.insert((address, node)) {
            layer.items.push(Item { address, node, link: next_link });
            self.links.push(link(completed));
        }
    }
}

/// Keeping links in segments, so that memory follows the size of the stack graph and not the number
/// of items.
impl Search<'_> {
    fn next_link(&self) -> LinkId {
        self.first_link + self.links.len() as LinkId
    }

    pub fn links_held(&self) -> usize {
        self.links.len()
    }

    /// Returns whether [`Self::link`] knows this link. The first links are those of the start
    /// states. They come before any snapshot, so they are always known.
    pub fn holds_link(&self, id: LinkId) -> bool {
        id < self.trial.compiled.starts.len() as LinkId
            || (self.first_link..self.next_link()).contains(&id)
    }

    pub fn link(&self, id: LinkId) -> Link {
        let starts = &self.trial.compiled.starts;
        if id < starts.len() as LinkId {
            Link::Start(starts[id as usize])
        } else {
            self.links[(id - self.first_link) as usize]
        }
    }

    /// Ends the current segment.
    pub fn drop_links(&mut self) {
        self.first_link = self.next_link();
        self.links.clear();
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            position: self.position,
            layers: self.layers.iter().map(|layer| layer.items.clone()).collect(),
            node_count: self.stack.nodes.len(),
            edge_count: self.stack.edges.len(),
            next_link: self.next_link(),
        }
    }

    /// Searches again from `snapshot` until the link `wanted` exists. Does nothing if that link
    /// comes before the snapshot.
    pub fn rerun_from(&mut self, snapshot: Snapshot, wanted: LinkId) {
        if wanted < snapshot.next_link {
            return;
        }
        self.restore(snapshot);
        while self.next_link() <= wanted {
            self.finish_position(&mut |_, _| true);
        }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.position = snapshot.position;
        for (layer, items) in self.layers.iter_mut().zip(snapshot.layers) {
            layer.seen = items.iter().map(|item| (item.address, item.node)).collect();
            layer.items = items;
        }
        self.stack.nodes.truncate(snapshot.node_count);
        self.stack.edges.truncate(snapshot.edge_count);
        self.first_link = snapshot.next_link;
        self.links.clear();
        self.accepted = false;
    }
}
