//! What lies under a pointer.

use deltastar_core::{RuleId, StateId};

use super::{Ends, Scene};
use crate::Point;

/// How far inside a state its rim begins, as a part of the radius.
const RIM: f64 = 0.74;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hit {
    State(StateId),
    Rim(StateId),
    Label(Ends, RuleId),
    Edge(Ends),
    Note(usize),
}

impl Scene {
    /// The nearest state whose circle comes within `slack` of the point.
    pub fn state_at(&self, point: Point, slack: f64) -> Option<StateId> {
        let gaps =
            self.states.iter().map(|state| state.center.distance(point) - state.radius).zip(0..);
        gaps.filter(|(gap, _)| *gap <= slack)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, index)| StateId(index))
    }

    /// `slack` is how far a pointer may miss a thin line.
    pub fn hit(&self, point: Point, slack: f64) -> Option<Hit> {
        if let Some(id) = self.state_at(point, slack) {
            let state = &self.states[id.index()];
            return Some(if state.center.distance(point) < state.radius * RIM {
                Hit::State(id)
            } else {
                Hit::Rim(id)
            });
        }
        let label = |margin: f64| {
            self.edges.iter().find_map(|edge| {
                let label =
                    edge.labels.iter().find(|label| label.bounds.grown(margin).contains(point))?;
                Some(Hit::Label(edge.ends, label.rule))
            })
        };
        let edge = || {
            let gaps = self
                .edges
                .iter()
                .map(|edge| (point.distance_to_line(&edge.curve.flattened()), edge.ends));
            gaps.filter(|(gap, _)| *gap <= slack)
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, ends)| Hit::Edge(ends))
        };
        let note =
            || self.notes.iter().rposition(|note| note.bounds.contains(point)).map(Hit::Note);
        label(0.0).or_else(edge).or_else(|| label(slack)).or_else(note)
    }
}
