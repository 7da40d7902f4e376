//! The sets of active states along a word, kept as checkpoints and worked out again in between.
//!
//! A *position* is the number of input symbols that have been read.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::bit_set::{contains, members};
use crate::{Frame, StateId, Trial};

/// This many symbols lie between checkpoints. The sets take little room, and any is soon found.
pub(super) const CHECKPOINT_INTERVAL: usize = 1024;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SetHistory {
    /// Checkpoint `i` is the active set at the position `CHECKPOINT_INTERVAL * i`.
    checkpoints: Vec<Vec<u64>>,
    /// How many symbols were read before the input, the active set or the budget ran out.
    pub read: usize,
}

/// The active sets at consecutive positions, laid end to end.
pub(super) struct Segment {
    pub first_position: usize,
    width: usize,
    sets: Vec<u64>,
}

impl Segment {
    #[inline]
    pub fn set_at(&self, position: usize) -> &[u64] {
        &self.sets[(position - self.first_position) * self.width..][..self.width]
    }
}

impl SetHistory {
    pub(super) fn new(start: &[u64]) -> Self {
        Self { checkpoints: vec![start.to_vec()], read: 0 }
    }

    /// Notes that `count` more symbols have led to `active`. They must not pass a checkpoint.
    pub(super) fn advance(&mut self, count: usize, active: &[u64]) {
        self.read += count;
        if count > 0 && self.read.is_multiple_of(CHECKPOINT_INTERVAL) {
            self.checkpoints.push(active.to_vec());
        }
    }

    /// Works out the sets at `positions`, and those before them back to a checkpoint.
    pub(super) fn segment(&self, trial: &Trial, positions: RangeInclusive<usize>) -> Segment {
        let nfa = trial.compiled.bit_set_nfa();
        let checkpoint = positions.start() / CHECKPOINT_INTERVAL;
        let first_position = checkpoint * CHECKPOINT_INTERVAL;
        let mut sets = self.checkpoints[checkpoint].clone();
        nfa.read(&mut sets, &trial.input[first_position..*positions.end()]);
        Segment { first_position, width: nfa.width, sets }
    }

    /// Returns a frame for each of `steps`, where a step reads one symbol.
    pub fn frames(&self, trial: &Trial, steps: RangeInclusive<u64>, radius: usize) -> Vec<Frame> {
        if steps.is_empty() {
            return Vec::new();
        }
        let before = (*steps.start() as usize).saturating_sub(1);
        let mut active = self.segment(trial, before..=before).set_at(before).to_vec();
        steps.map(|step| step_to(trial, step, &mut active, radius)).collect()
    }
}

/// Takes `active` from the set before `step` to the set after it, and returns the step's frame.
/// It follows the edges even where there is a table, because a frame names the rules that it used.
fn step_to(trial: &Trial, step: u64, active: &mut [u64], radius: usize) -> Frame {
    let nfa = trial.compiled.bit_set_nfa();
    let read = step as usize;
    let input = trial.input_excerpt(read, radius);
    let mut frame = Frame { step, read, input, ..Frame::default() };

    let mut before_closure = nfa.start.clone();
    if read > 0 {
        nfa.follow(active, trial.input[read - 1], &mut before_closure, &mut |edge| {
            frame.rules.push(edge.rule);
            if !nfa.is_state(edge.node) {
                frame.midway.push(edge.rule);
            }
        });
    }
    active.copy_from_slice(&before_closure);
    nfa.close(active, &mut |edge| frame.rules.push(edge.rule));

    for node in members(active).filter(|&node| nfa.is_state(node)) {
        frame.states.push(StateId(node));
        if !contains(&before_closure, node) {
            frame.by_epsilon.push(StateId(node));
        }
    }
    frame
}
