//! Breadth-first search through the branches of a nondeterministic Turing machine.
//!
//! Each configuration is expanded once. Now and then every open branch is run ahead for a while, and closed if it
//! is proved to loop. With no branch left and none accepting, the word is rejected only if every branch halted:
//! a cycle among the configurations is a loop.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Engine, LoopProof, Pause, Stretch};
use crate::run::{Config, Meter, Timeline};
use crate::{Limit, Outcome, RuleId, Trial};

/// What a stored configuration costs beyond its tape cells, in cells.
const OVERHEAD: usize = 60;
/// About 1 GB.
const MOST_CELLS: usize = 256 << 20;

struct Tree {
    configs: IndexSet<Config, FxBuildHasher>,
    /// The parent of each configuration but the first, and the rule from it.
    parents: Vec<(usize, RuleId)>,
    /// The moves from each expanded configuration, laid end to end.
    moves: Vec<(RuleId, usize)>,
    first_move: Vec<usize>,
}

/// Searches from `root`, which ends the forced steps of `timeline`, and adds the branch that shows the outcome.
pub(super) fn search(
    trial: &Trial,
    engine: &mut Engine,
    root: &Config,
    timeline: &mut Timeline,
    meter: &mut Meter,
) -> Outcome {
    let configs = [root.compact()].into_iter().collect();
    let mut tree = Tree { configs, parents: Vec::new(), moves: Vec::new(), first_move: vec![0] };
    let (mut depth, mut level_end, mut cells) = (0_u64, 1, 0);
    let mut endless = None;
    let mut index = 0;
    while let Some(config) = tree.configs.get_index(index).cloned() {
        if index == level_end {
            (depth, level_end) = (depth + 1, tree.configs.len());
        }
        let step = timeline.forced + depth;
        let mut rules: Vec<_> = trial.moves(&config).collect();
        let mut work = (config.size() + OVERHEAD) * rules.len();
        cells += work;
        if depth.is_power_of_two() && rules.len() == 1 {
            let mut ahead = Stretch::new(trial, config.clone());
            if let Pause::Loop(proof) = ahead.run_until(engine, (depth * 8).min(meter.work_left()))
            {
                endless.get_or_insert((index, proof));
                rules.clear();
            }
            work += ahead.steps as usize;
        }
        let in_budget = meter.spend(work as u64, step) && step < meter.max_steps;
        if !rules.is_empty() && (!in_budget || cells > MOST_CELLS) {
            timeline.chosen = tree.path_to(index);
            return Outcome::Undecided(if in_budget { Limit::Memory } else { Limit::Budget });
        }
        for rule in rules {
            let next = trial.after(rule, &config);
            let accepts = trial.accepts(&next);
            let (child, is_new) = tree.configs.insert_full(next);
            tree.moves.push((rule, child));
            if is_new {
                tree.parents.push((index, rule));
            }
            if accepts {
                timeline.chosen = tree.path_to(child);
                return Outcome::Accepted;
            }
        }
        tree.first_move.push(tree.moves.len());
        index += 1;
    }
    let (chosen, proof) = match endless {
        Some((index, proof)) => tree.run_into(trial, index, proof),
        None => match tree.find_cycle(root.tapes.len()) {
            Some(cycle) => cycle,
            None => {
                timeline.chosen = tree.path_to(tree.configs.len() - 1);
                return Outcome::Rejected;
            }
        },
    };
    timeline.chosen = chosen;
    Outcome::Loops(LoopProof { from: timeline.forced + proof.from, ..proof })
}

impl Tree {
    fn path_to(&self, mut index: usize) -> Vec<RuleId> {
        let mut rules = Vec::new();
        while index > 0 {
            let (parent, rule) = self.parents[index - 1];
            rules.push(rule);
            index = parent;
        }
        rules.reverse();
        rules
    }

    /// The path to a configuration and on through the first round of the loop that follows it.
    fn run_into(&self, trial: &Trial, index: usize, proof: LoopProof) -> (Vec<RuleId>, LoopProof) {
        let mut rules = self.path_to(index);
        let from = rules.len() as u64 + proof.from;
        let mut config = self.configs[index].clone();
        let forced = std::iter::from_fn(|| {
            let rule = trial.moves(&config).next()?;
            trial.apply(rule, &mut config);
            Some(rule)
        });
        rules.extend(forced.take((proof.from + proof.period) as usize));
        (rules, LoopProof { from, ..proof })
    }

    /// A depth-first search for a path that comes back to itself.
    fn find_cycle(&self, tapes: usize) -> Option<(Vec<RuleId>, LoopProof)> {
        let mut depth_on_path = vec![None; self.configs.len()];
        let mut next_move = self.first_move.clone();
        let mut path = vec![0];
        depth_on_path[0] = Some(0);
        while let Some(&node) = path.last() {
            if next_move[node] == self.first_move[node + 1] {
                depth_on_path[node] = None;
                path.pop();
                continue;
            }
            let child = self.moves[next_move[node]].1;
            next_move[node] += 1;
            if let Some(from) = depth_on_path[child] {
                let rules = path.iter().map(|&node| self.moves[next_move[node] - 1].0).collect();
                return Some((
                    rules,
                    LoopProof { from, period: path.len() as u64 - from, drift: vec![0; tapes] },
                ));
            }
            depth_on_path[child] = Some(path.len() as u64);
            path.push(child);
        }
        None
    }
}
