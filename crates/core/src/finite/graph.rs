//! A finite machine as a graph whose edges read one symbol or none, and the step from one set of
//! its nodes to the next.
//!
//! The first nodes are the states. A rule that reads several symbols adds an inner node between
//! each two of them. A set is *closed* if it is its own ε-closure.

use super::bit_set::{BLOCK_BITS, NodeId, contains, insert, members};
use crate::RuleId;
use crate::run::{CompiledMachine, CompiledRead, SymbolId};

/// A row of the step table covers one byte of a set, which is this many nodes.
const NODES_PER_ROW: usize = 8;
/// A row has an entry for each value of its byte.
const ROW_LENGTH: usize = 1 << NODES_PER_ROW;
/// This many rows take 1 MB. A larger table would take long to fill and fall out of the cache.
const MAX_TABLE_ROWS: usize = 512;

/// Without a table, a step costs this much work, besides one unit for each edge that it takes.
const WORK_PER_STEP: u64 = 2;
/// It also costs one unit for clearing and copying this many blocks of a set.
const BLOCKS_PER_WORK: u64 = 8;

/// An edge, as one of its ends sees it.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// An ε-edge has no symbol.
    pub symbol: Option<SymbolId>,
    pub rule: RuleId,
    /// The node at the far end.
    pub node: NodeId,
}

pub(crate) struct BitSetNfa {
    state_count: usize,
    /// How many `u64` blocks a set takes.
    pub width: usize,
    /// The set of start states, which is not closed.
    pub start: Vec<u64>,
    accepting: Vec<u64>,
    /// The edges from each node, sorted by symbol, with the ε-edges first.
    leaving: Vec<Vec<Edge>>,
    /// The edges into each node, sorted likewise.
    entering: Vec<Vec<Edge>>,
    /// For each symbol, each byte of a set and each value of that byte, the closed set that those
    /// nodes lead to. It is empty if the machine is too large for a table.
    step_table: Vec<[u64; ROW_LENGTH]>,
    /// For each symbol and each node, where that symbol's edges begin in `entering`. It is filled
    /// along with the step table, and spares the walk back a binary search for each symbol.
    first_entering: Vec<[usize; BLOCK_BITS]>,
}

/// Building the graph.
impl BitSetNfa {
    pub fn new(compiled: &CompiledMachine) -> Self {
        let machine = &compiled.machine;
        let state_count = machine.states.len();
        let inner_count: usize =
            compiled.rules.iter().map(|rule| rule.read.len().saturating_sub(1)).sum();
        let node_count = state_count + inner_count;
        let width = node_count.div_ceil(BLOCK_BITS).max(1);
        let mut nfa = Self {
            state_count,
            width,
            start: vec![0; width],
            accepting: vec![0; width],
            leaving: vec![Vec::new(); node_count],
            entering: vec![Vec::new(); node_count],
            step_table: Vec::new(),
            first_entering: Vec::new(),
        };
        nfa.add_rules(compiled);
        for state in machine.state_ids() {
            if machine[state].start {
                insert(&mut nfa.start, state.0);
            }
            if machine[state].accepting || machine.kind.is_transducer() {
                insert(&mut nfa.accepting, state.0);
            }
        }
        let symbol_count = compiled.symbols.len();
        if width == 1 && symbol_count * nfa.rows_per_symbol() <= MAX_TABLE_ROWS {
            nfa.step_table = nfa.tabulate_steps(symbol_count);
            nfa.first_entering = nfa.tabulate_first_entering(symbol_count);
        }
        nfa
    }

    fn add_rules(&mut self, compiled: &CompiledMachine) {
        let machine = &compiled.machine;
        let mut next_inner = self.state_count as NodeId;
        for rule in machine.rule_ids() {
            let mut from = machine[rule].from.0;
            let to = machine[rule].to.0;
            match &compiled.rule(rule).read {
                CompiledRead::OneOf(choices) => {
                    for &symbol in choices {
                        self.add_edge(from, Some(symbol), rule, to);
                    }
                }
                CompiledRead::Word(word) => {
                    let all_but_last = &word[..word.len().saturating_sub(1)];
                    for &symbol in all_but_last {
                        self.add_edge(from, Some(symbol), rule, next_inner);
                        from = next_inner;
                        next_inner += 1;
                    }
                    self.add_edge(from, word.last().copied(), rule, to);
                }
            }
        }
        // The sort is stable, so the edges on one symbol stay in the order of their rules.
        for edges in self.leaving.iter_mut().chain(&mut self.entering) {
            edges.sort_by_key(|edge| edge.symbol);
        }
    }

    fn add_edge(&mut self, from: NodeId, symbol: Option<SymbolId>, rule: RuleId, to: NodeId) {
        self.leaving[from as usize].push(Edge { symbol, rule, node: to });
        self.entering[to as usize].push(Edge { symbol, rule, node: from });
    }

    fn rows_per_symbol(&self) -> usize {
        self.node_count().div_ceil(NODES_PER_ROW)
    }

    fn tabulate_steps(&self, symbol_count: usize) -> Vec<[u64; ROW_LENGTH]> {
        let rows_per_symbol = self.rows_per_symbol();
        let mut table = vec![[0; ROW_LENGTH]; symbol_count * rows_per_symbol];
        for (index, row) in table.iter_mut().enumerate() {
            let symbol = (index / rows_per_symbol) as SymbolId;
            let first_node = index % rows_per_symbol * NODES_PER_ROW;
            for bit in 0..(self.node_count() - first_node).min(NODES_PER_ROW) {
                let mut reached = [0];
                self.follow(&[1 << (first_node + bit)], symbol, &mut reached, &mut |_| {});
                self.close(&mut reached, &mut |_| {});
                // A byte with this highest bit leads where the bit does, and where the rest do.
                for lower_bits in 0..1 << bit {
                    row[1 << bit | lower_bits] = row[lower_bits] | reached[0];
                }
            }
        }
        table
    }

    fn tabulate_first_entering(&self, symbol_count: usize) -> Vec<[usize; BLOCK_BITS]> {
        let mut table = vec![[0; BLOCK_BITS]; symbol_count];
        for (symbol, row) in table.iter_mut().enumerate() {
            for (first, edges) in row.iter_mut().zip(&self.entering) {
                *first = first_edge_on(edges, Some(symbol as SymbolId));
            }
        }
        table
    }
}

/// Stepping forwards.
impl BitSetNfa {
    pub fn node_count(&self) -> usize {
        self.leaving.len()
    }

    /// Returns whether `node` is a state of the machine, and not an inner node of a rule.
    #[inline(always)]
    pub fn is_state(&self, node: NodeId) -> bool {
        (node as usize) < self.state_count
    }

    pub fn first_accepting(&self, set: &[u64]) -> Option<NodeId> {
        members(set).find(|&node| contains(&self.accepting, node))
    }

    /// Returns the ε-closure of the start states.
    pub fn closed_start(&self) -> Vec<u64> {
        let mut set = self.start.clone();
        self.close(&mut set, &mut |_| {});
        set
    }

    /// Sets `next` to where `symbol` leads from `set`, and reports each edge taken.
    pub fn follow(
        &self,
        set: &[u64],
        symbol: SymbolId,
        next: &mut [u64],
        on_edge: &mut dyn FnMut(&Edge),
    ) {
        next.fill(0);
        let edges_from = |node: NodeId| edges_on(&self.leaving[node as usize], Some(symbol));
        for edge in members(set).flat_map(edges_from) {
            insert(next, edge.node);
            on_edge(edge);
        }
    }

    /// Extends `set` to its ε-closure, and reports each edge that added to it.
    pub fn close(&self, set: &mut [u64], on_edge: &mut dyn FnMut(&Edge)) {
        // Starting from these alone, a machine without ε-edges allocates nothing here.
        let has_epsilon_edge = |&node: &NodeId| {
            self.leaving[node as usize].first().is_some_and(|edge| edge.symbol.is_none())
        };
        let mut pending: Vec<NodeId> = members(set).filter(has_epsilon_edge).collect();
        while let Some(node) = pending.pop() {
            for edge in edges_on(&self.leaving[node as usize], None) {
                if insert(set, edge.node) {
                    pending.push(edge.node);
                    on_edge(edge);
                }
            }
        }
    }

    /// Reads `symbols` from the last of `sets`, which holds closed sets end to end. Appends the
    /// closed set after each symbol, but stops short of an empty one. Returns the work done.
    pub fn read(&self, sets: &mut Vec<u64>, symbols: &[SymbolId]) -> u64 {
        if self.step_table.is_empty() {
            self.read_by_edges(sets, symbols)
        } else {
            self.read_by_table(sets, symbols)
        }
    }

    /// This is the hot loop for small machines, whose sets are a single `u64`.
    fn read_by_table(&self, sets: &mut Vec<u64>, symbols: &[SymbolId]) -> u64 {
        let mut set = sets[sets.len() - 1];
        let row_count = self.rows_per_symbol();
        sets.extend(symbols.iter().map_while(|&symbol| {
            // A symbol that the machine never mentions has no rows, and leads nowhere.
            let rows = self.step_table.get(symbol as usize * row_count..)?.get(..row_count)?;
            // Each row looks up the lowest byte of `rest`, which is then shifted out.
            (set, _) = rows.iter().fold((0, set), |(union, rest), row| {
                (union | row[rest as usize & (ROW_LENGTH - 1)], rest >> NODES_PER_ROW)
            });
            (set != 0).then_some(set)
        }));
        symbols.len() as u64
    }

    fn read_by_edges(&self, sets: &mut Vec<u64>, symbols: &[SymbolId]) -> u64 {
        let mut next = vec![0; self.width];
        let mut work = 0;
        for &symbol in symbols {
            work += WORK_PER_STEP + self.width as u64 / BLOCKS_PER_WORK;
            let last = &sets[sets.len() - self.width..];
            self.follow(last, symbol, &mut next, &mut |_| work += 1);
            self.close(&mut next, &mut |_| work += 1);
            if next.iter().all(|&block| block == 0) {
                break;
            }
            sets.extend_from_slice(&next);
        }
        work
    }
}

/// Stepping backwards.
impl BitSetNfa {
    pub fn epsilon_edges_into(&self, node: NodeId) -> impl Iterator<Item = &Edge> {
        edges_on(&self.entering[node as usize], None)
    }

    /// Returns the first edge on `symbol` that leads into `node` from a member of `set`.
    #[inline]
    pub fn edge_into(&self, node: NodeId, symbol: SymbolId, set: &[u64]) -> Option<&Edge> {
        let edges = &self.entering[node as usize];
        let first = match self.first_entering.get(symbol as usize) {
            // The remainder changes nothing, but lets the compiler drop the bounds check.
            Some(row) => row[node as usize % BLOCK_BITS],
            None => first_edge_on(edges, Some(symbol)),
        };
        edges[first..]
            .iter()
            .take_while(|edge| edge.symbol == Some(symbol))
            .find(|edge| contains(set, edge.node))
    }
}

/// Returns the index at which the edges on `symbol` begin among the sorted `edges`.
fn first_edge_on(edges: &[Edge], symbol: Option<SymbolId>) -> usize {
    edges.partition_point(|edge| edge.symbol < symbol)
}

fn edges_on(edges: &[Edge], symbol: Option<SymbolId>) -> impl Iterator<Item = &Edge> {
    edges[first_edge_on(edges, symbol)..].iter().take_while(move |edge| edge.symbol == symbol)
}
