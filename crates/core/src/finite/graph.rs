//! A finite machine whose edges read one symbol or none, and the step from one set of its nodes to the next.
//!
//! The first nodes are the states. A label of several symbols adds a node between each two of them.
//! Sets are bit sets. With at most 64 nodes, a step is a few table look-ups; otherwise it follows the edges.

use crate::RuleId;
use crate::run::{Code, Reads, Sym};

pub(crate) type Node = u32;
const MOST_TABLE_ROWS: usize = 512;

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// `None` on an ε-edge.
    pub symbol: Option<Sym>,
    pub rule: RuleId,
    /// The node at the far end.
    pub node: Node,
}

pub(crate) struct Graph {
    pub states: usize,
    /// How many `u64`s a set takes.
    pub width: usize,
    pub start: Vec<u64>,
    pub accepting: Vec<u64>,
    leaving: Vec<Vec<Edge>>,
    entering: Vec<Vec<Edge>>,
    /// By symbol, then byte of the set, then value of that byte: the closed set that those nodes lead to.
    table: Vec<[u64; 256]>,
    /// Beside the table, by symbol and then node: where that symbol's edges start in `entering`.
    first_entering: Vec<[usize; 64]>,
}

pub(crate) fn contains(set: &[u64], node: Node) -> bool {
    set[node as usize / 64] >> (node % 64) & 1 == 1
}

/// Says whether the node is new.
fn insert(set: &mut [u64], node: Node) -> bool {
    let new = !contains(set, node);
    set[node as usize / 64] |= 1 << (node % 64);
    new
}

pub(crate) fn members(set: &[u64]) -> impl Iterator<Item = Node> {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let without_lowest = |bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
        std::iter::successors((word != 0).then_some(word), without_lowest)
            .map(move |bits| index as Node * 64 + bits.trailing_zeros())
    })
}

fn first_on(edges: &[Edge], symbol: Option<Sym>) -> usize {
    edges.partition_point(|edge| edge.symbol < symbol)
}

fn on(edges: &[Edge], symbol: Option<Sym>) -> impl Iterator<Item = &Edge> {
    edges[first_on(edges, symbol)..].iter().take_while(move |edge| edge.symbol == symbol)
}

impl Graph {
    pub fn new(code: &Code) -> Self {
        let machine = &code.machine;
        let mut nodes = machine.states.len() as Node;
        let mut edges = Vec::new();
        for rule in machine.rule_ids() {
            let (mut from, to) = (machine[rule].from.0, machine[rule].to.0);
            match &code.op(rule).read {
                Reads::OneOf(choices) => {
                    edges.extend(choices.iter().map(|&symbol| (from, Some(symbol), rule, to)))
                }
                Reads::Word(word) => {
                    for &symbol in &word[..word.len().saturating_sub(1)] {
                        edges.push((from, Some(symbol), rule, nodes));
                        from = nodes;
                        nodes += 1;
                    }
                    edges.push((from, word.last().copied(), rule, to));
                }
            }
        }
        let width = (nodes as usize).div_ceil(64).max(1);
        let mut graph = Self {
            states: machine.states.len(),
            width,
            start: vec![0; width],
            accepting: vec![0; width],
            leaving: vec![Vec::new(); nodes as usize],
            entering: vec![Vec::new(); nodes as usize],
            table: Vec::new(),
            first_entering: Vec::new(),
        };
        for (from, symbol, rule, to) in edges {
            graph.leaving[from as usize].push(Edge { symbol, rule, node: to });
            graph.entering[to as usize].push(Edge { symbol, rule, node: from });
        }
        graph
            .leaving
            .iter_mut()
            .chain(&mut graph.entering)
            .for_each(|edges| edges.sort_by_key(|edge| edge.symbol));
        for state in machine.state_ids() {
            if machine[state].start {
                insert(&mut graph.start, state.0);
            }
            if machine[state].accepting || machine.kind.is_transducer() {
                insert(&mut graph.accepting, state.0);
            }
        }
        if width == 1 && code.symbols.len() * graph.bytes() <= MOST_TABLE_ROWS {
            graph.table = graph.tabulate(code.symbols.len());
            let row = |symbol| {
                std::array::from_fn(|node| {
                    graph.entering.get(node).map_or(0, |edges| first_on(edges, Some(symbol)))
                })
            };
            graph.first_entering = (0..code.symbols.len() as Sym).map(row).collect();
        }
        graph
    }

    pub fn nodes(&self) -> usize {
        self.leaving.len()
    }

    fn bytes(&self) -> usize {
        self.nodes().div_ceil(8)
    }

    fn tabulate(&self, symbols: usize) -> Vec<[u64; 256]> {
        let mut table = vec![[0; 256]; symbols * self.bytes()];
        for (index, row) in table.iter_mut().enumerate() {
            let (symbol, first_node) = ((index / self.bytes()) as Sym, index % self.bytes() * 8);
            for bit in 0..(self.nodes() - first_node).min(8) {
                let mut reached = [0];
                self.follow(&[1 << (first_node + bit)], symbol, &mut reached, &mut |_| {});
                self.close(&mut reached, &mut |_| {});
                for lower in 0..1 << bit {
                    row[1 << bit | lower] = row[lower] | reached[0];
                }
            }
        }
        table
    }

    pub fn epsilon_edges_into(&self, node: Node) -> impl Iterator<Item = &Edge> {
        on(&self.entering[node as usize], None)
    }

    /// An edge on `symbol` into `node` from a member of `set`.
    #[inline]
    pub fn way_in(&self, node: Node, symbol: Sym, set: &[u64]) -> Option<&Edge> {
        let edges = &self.entering[node as usize];
        let first = self
            .first_entering
            .get(symbol as usize)
            .map_or_else(|| first_on(edges, Some(symbol)), |row| row[node as usize % 64]);
        edges[first..]
            .iter()
            .take_while(|edge| edge.symbol == Some(symbol))
            .find(|edge| contains(set, edge.node))
    }

    /// Sets `next` to where `symbol` leads from `set`, and reports each edge taken.
    pub fn follow(&self, set: &[u64], symbol: Sym, next: &mut [u64], taken: &mut dyn FnMut(&Edge)) {
        next.fill(0);
        for edge in members(set).flat_map(|node| on(&self.leaving[node as usize], Some(symbol))) {
            insert(next, edge.node);
            taken(edge);
        }
    }

    /// Extends `set` to its ε-closure, and reports each edge that added to it.
    pub fn close(&self, set: &mut [u64], taken: &mut dyn FnMut(&Edge)) {
        let has_epsilon = |&node: &Node| {
            self.leaving[node as usize].first().is_some_and(|edge| edge.symbol.is_none())
        };
        let mut pending: Vec<Node> = members(set).filter(has_epsilon).collect();
        while let Some(node) = pending.pop() {
            for edge in on(&self.leaving[node as usize], None) {
                if insert(set, edge.node) {
                    pending.push(edge.node);
                    taken(edge);
                }
            }
        }
    }

    pub fn closed_start(&self) -> Vec<u64> {
        let mut set = self.start.clone();
        self.close(&mut set, &mut |_| {});
        set
    }

    /// `sets` holds closed sets end to end. Adds the one after each of `symbols`, stopping short of an empty set.
    /// Returns a measure of the work.
    pub fn extend(&self, sets: &mut Vec<u64>, symbols: &[Sym]) -> u64 {
        if !self.table.is_empty() {
            let (mut set, bytes) = (sets[sets.len() - 1], self.bytes());
            sets.extend(symbols.iter().map_while(|&symbol| {
                let rows = self.table.get(symbol as usize * bytes..)?.get(..bytes)?;
                set = rows
                    .iter()
                    .fold((0, set), |(union, rest), row| {
                        (union | row[rest as usize & 255], rest >> 8)
                    })
                    .0;
                (set != 0).then_some(set)
            }));
            return symbols.len() as u64;
        }
        let (mut next, mut work) = (vec![0; self.width], 0);
        for &symbol in symbols {
            work += 2 + self.width as u64 / 8;
            self.follow(&sets[sets.len() - self.width..], symbol, &mut next, &mut |_| work += 1);
            self.close(&mut next, &mut |_| work += 1);
            if next.iter().all(|&word| word == 0) {
                break;
            }
            sets.extend_from_slice(&next);
        }
        work
    }

    pub fn first_accepting(&self, set: &[u64]) -> Option<Node> {
        members(set).find(|&node| contains(&self.accepting, node))
    }
}
