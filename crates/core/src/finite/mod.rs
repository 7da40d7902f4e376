//! Finite automata and transducers, decided by tracking the set of active states.
//!
//! Time is linear in the word. A set is kept every thousand symbols or so; the rest are worked out again on demand.

mod graph;
mod path;

use std::ops::RangeInclusive;

pub(crate) use graph::Graph;
use graph::{contains, members};
use serde::{Deserialize, Serialize};

use crate::run::{Meter, Timeline};
use crate::{Frame, Kind, Limit, Outcome, Record, StateId, Trial};

const INTERVAL: usize = 1024;
/// How many symbols are read between looks at the budget. It divides the interval.
const BLOCK: usize = 128;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SetHistory {
    /// The active set after every `INTERVAL` symbols.
    checkpoints: Vec<Vec<u64>>,
    /// How many symbols were read before the input or the active set ran out.
    pub read: usize,
}

pub(crate) fn decide(trial: &Trial, meter: &mut Meter) -> Record {
    let graph = trial.code.graph();
    let mut set = graph.closed_start();
    let mut history = SetHistory { checkpoints: vec![set.clone()], read: 0 };
    let mut outcome = Outcome::Rejected;
    for block in trial.input.chunks(BLOCK) {
        if !meter.spend(0, history.read as u64) {
            outcome = Outcome::Undecided(Limit::Budget);
            break;
        }
        meter.spend(graph.extend(&mut set, block), history.read as u64);
        let read = set.len() / graph.width - 1;
        set.drain(..read * graph.width);
        history.read += read;
        if read > 0 && history.read.is_multiple_of(INTERVAL) {
            history.checkpoints.push(set.clone());
        }
        if read < block.len() {
            break;
        }
    }
    let accepting = graph.first_accepting(&set).filter(|_| history.read == trial.input.len());
    if accepting.is_some() {
        outcome = Outcome::Accepted;
    }
    let branch = path::trace_back(trial, &history, accepting);
    let mut record = Record::new(outcome, Timeline::along(trial.start(branch.start), branch.rules));
    let kind = trial.machine().kind;
    if kind == Kind::Nfa || (kind == Kind::Dfa && !trial.code.deterministic) {
        record.sets = Some(history);
    }
    record
}

impl SetHistory {
    /// The active sets at the given places, laid end to end, from the checkpoint at or before the first of them.
    /// Returns the place of that checkpoint too.
    fn sets(&self, trial: &Trial, places: RangeInclusive<usize>) -> (usize, Vec<u64>) {
        let graph = trial.code.graph();
        let first = places.start() / INTERVAL * INTERVAL;
        let mut sets = self.checkpoints[first / INTERVAL].clone();
        graph.extend(&mut sets, &trial.input[first..*places.end()]);
        (first, sets)
    }

    pub fn frames(&self, trial: &Trial, steps: RangeInclusive<u64>, radius: usize) -> Vec<Frame> {
        if steps.is_empty() {
            return Vec::new();
        }
        let graph = trial.code.graph();
        let before_first = (*steps.start() as usize).saturating_sub(1);
        let (first, sets) = self.sets(trial, before_first..=before_first);
        let mut set = sets[(before_first - first) * graph.width..].to_vec();
        let frames = steps.map(|step| {
            let read = step as usize;
            let mut frame =
                Frame { step, read, input: trial.input_excerpt(read, radius), ..Frame::default() };
            let mut direct = graph.start.clone();
            if read > 0 {
                graph.follow(&set, trial.input[read - 1], &mut direct, &mut |edge| {
                    frame.rules.push(edge.rule);
                    if edge.node as usize >= graph.states {
                        frame.midway.push(edge.rule);
                    }
                });
            }
            set.clone_from(&direct);
            graph.close(&mut set, &mut |edge| frame.rules.push(edge.rule));
            frame.states =
                members(&set).filter(|&node| (node as usize) < graph.states).map(StateId).collect();
            frame.by_epsilon =
                frame.states.iter().copied().filter(|state| !contains(&direct, state.0)).collect();
            frame
        });
        frames.collect()
    }
}
