//! The search through the branches of a nondeterministic Turing machine.
//!
//! **Idea.** The search is breadth first, so that an endless branch cannot hide an accepting one,
//! and it expands each configuration once. At every depth that is a power of two, each branch is
//! run ahead for a while, and closed if it is proved to loop. With no branch left and none
//! accepting, the word is rejected only if every branch halted: a cycle among the configurations is
//! a loop too.
//!
//! **Source.** This is the textbook's simulation of a nondeterministic machine by a deterministic
//! one, as in Hopcroft, Motwani and Ullman, *Introduction to Automata Theory, Languages, and
//! Computation*.
//!
//! **Cost.** Every configuration is stored whole, so time and memory are their number times the
//! length of the tapes. Their number can be exponential in the depth.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::engine::TableEngine;
use super::forced::{ForcedRun, Stop};
use super::loops::LoopProof;
use crate::budgets::runs::{LOOKAHEAD_STEPS_PER_LEVEL, MAX_BRANCH_SEARCH_CELLS};
use crate::run::{Configuration, Meter, Timeline};
use crate::{Limit, Outcome, RuleId, Trial};

/// Besides its tapes, a stored configuration takes about the room of this many cells.
const CONFIGURATION_OVERHEAD: usize = 60;

/// An index into [`ConfigurationGraph::configs`].
type NodeId = usize;
const ROOT: NodeId = 0;

/// A move, as one of its ends sees it.
#[derive(Clone, Copy)]
struct Move {
    rule: RuleId,
    /// The configuration at the far end.
    node: NodeId,
}

/// The configurations found so far, and the moves between them.
struct ConfigurationGraph {
    /// They stand in the order in which they were found, so this is the queue as well.
    configs: IndexSet<Configuration, FxBuildHasher>,
    /// The move that first reached each configuration but the root.
    parents: Vec<Move>,
    /// The moves from each expanded configuration, laid end to end.
    moves: Vec<Move>,
    /// Node `i` has the moves from `first_move[i]` up to `first_move[i + 1]`.
    first_move: Vec<usize>,
}

/// A branch from the root through one round of a loop. The proof counts steps from the root.
struct LoopingBranch {
    rules: Vec<RuleId>,
    proof: LoopProof,
}

/// Searches from `root`, at which the forced steps of `timeline` end, and adds to `timeline` the
/// branch that shows the outcome.
pub(super) fn search(
    trial: &Trial,
    engine: &mut TableEngine,
    root: &Configuration,
    timeline: &mut Timeline,
    meter: &mut Meter,
) -> Outcome {
    let mut graph = ConfigurationGraph::new(root);
    let mut node = ROOT;
    let mut depth = 0_u64;
    let mut first_of_next_level = ROOT + 1;
    let mut stored_cells = 0;
    let mut first_proved_loop = None;
    while let Some(config) = graph.configs.get_index(node).cloned() {
        if node == first_of_next_level {
            depth += 1;
            first_of_next_level = graph.configs.len();
        }
        let mut rules: Vec<_> = trial.moves(&config).collect();
        let new_cells = (config.cell_count() + CONFIGURATION_OVERHEAD) * rules.len();
        stored_cells += new_cells;
        let mut work = new_cells as u64;

        // Run ahead, and close the branch if it loops.
        if depth.is_power_of_two() && rules.len() == 1 {
            let max_steps = (depth * LOOKAHEAD_STEPS_PER_LEVEL).min(meter.work_left());
            let mut ahead = ForcedRun::new(trial, config.clone());
            if let Stop::Loops(proof) = ahead.run_until(engine, max_steps) {
                first_proved_loop.get_or_insert((node, proof));
                rules.clear();
            }
            work += ahead.steps;
        }

        // A limit stops only a branch that could go on.
        let step = timeline.forced + depth;
        let within_budget = meter.spend(work, step) && step < meter.max_steps;
        if !rules.is_empty() && (!within_budget || stored_cells > MAX_BRANCH_SEARCH_CELLS) {
            timeline.chosen = graph.path_to(node);
            return Outcome::Undecided(if within_budget { Limit::Memory } else { Limit::Budget });
        }

        if let Some(accepting) = graph.expand(trial, node, &config, &rules) {
            timeline.chosen = graph.path_to(accepting);
            return Outcome::Accepted;
        }
        node += 1;
    }

    // No branch accepts, so the word is rejected unless some branch loops.
    let looping = match first_proved_loop {
        Some((node, proof)) => Some(graph.branch_into_loop(trial, node, proof)),
        None => graph.find_cycle(),
    };
    let Some(LoopingBranch { rules, proof }) = looping else {
        timeline.chosen = graph.path_to(graph.configs.len() - 1);
        return Outcome::Rejected;
    };
    timeline.chosen = rules;
    Outcome::Loops(LoopProof { from: timeline.forced + proof.from, ..proof })
}

impl ConfigurationGraph {
    fn new(root: &Configuration) -> Self {
        let mut configs = IndexSet::default();
        configs.insert(root.compact());
        Self { configs, parents: Vec::new(), moves: Vec::new(), first_move: vec![0] }
    }

    /// Adds the moves by `rules` from `node`, whose configuration is `config`. Nodes must be
    /// expanded in order. If a move leads to an accepting node, this stops and returns that node.
    fn expand(
        &mut self,
        trial: &Trial,
        node: NodeId,
        config: &Configuration,
        rules: &[RuleId],
    ) -> Option<NodeId> {
        for &rule in rules {
            let next = trial.after(rule, config);
            let accepts = trial.accepts(&next);
            let (child, is_new) = self.configs.insert_full(next);
            self.moves.push(Move { rule, node: child });
            if is_new {
                self.parents.push(Move { rule, node });
            }
            if accepts {
                return Some(child);
            }
        }
        self.first_move.push(self.moves.len());
        None
    }

    /// Returns the rules on a shortest path from the root to `node`.
    fn path_to(&self, mut node: NodeId) -> Vec<RuleId> {
        let mut rules = Vec::new();
        while node != ROOT {
            let parent = self.parents[node - 1];
            rules.push(parent.rule);
            node = parent.node;
        }
        rules.reverse();
        rules
    }

    /// Returns the branch to `node`, and on through the loop that `proof` shows to follow it.
    fn branch_into_loop(&self, trial: &Trial, node: NodeId, proof: LoopProof) -> LoopingBranch {
        let mut rules = self.path_to(node);
        let from = rules.len() as u64 + proof.from;
        let mut config = self.configs[node].clone();
        for _ in 0..proof.from + proof.period {
            let Some(rule) = trial.moves(&config).next() else { break };
            trial.apply(rule, &mut config);
            rules.push(rule);
        }
        LoopingBranch { rules, proof: LoopProof { from, ..proof } }
    }

    /// Searches depth first for a path that comes back to itself. Every node must be expanded.
    ///
    /// Each node keeps its place among its moves, so a finished node is left again at once.
    fn find_cycle(&self) -> Option<LoopingBranch> {
        let mut next_move = self.first_move.clone();
        let mut path = vec![ROOT];
        let mut depth_on_path = vec![None; self.configs.len()];
        depth_on_path[ROOT] = Some(0);
        while let Some(&node) = path.last() {
            if next_move[node] == self.first_move[node + 1] {
                depth_on_path[node] = None;
                path.pop();
                continue;
            }
            let child = self.moves[next_move[node]].node;
            next_move[node] += 1;
            if let Some(from) = depth_on_path[child] {
                let rules = path.iter().map(|&node| self.moves[next_move[node] - 1].rule).collect();
                let period = path.len() as u64 - from;
                let drift = vec![0; self.configs[ROOT].tapes.len()];
                return Some(LoopingBranch { rules, proof: LoopProof { from, period, drift } });
            }
            depth_on_path[child] = Some(path.len() as u64);
            path.push(child);
        }
        None
    }
}
