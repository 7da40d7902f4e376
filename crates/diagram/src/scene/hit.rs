//! Finds what lies under a pointer.

use deltastar_core::{RuleId, StateId};

use super::Scene;
use super::figures::Ends;
use crate::Point;

/// A state's rim begins at this part of its radius.
const RIM_START: f64 = 0.74;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hit {
    State(StateId),
    Rim(StateId),
    Label(Ends, RuleId),
    Edge(Ends),
    Note(usize),
}

impl Scene {
    /// Returns the nearest state whose circle comes within `slack` of the point.
    pub fn state_at(&self, point: Point, slack: f64) -> Option<StateId> {
        let gaps = self.states.iter().map(|state| state.center.distance(point) - state.radius);
        Some(StateId(nearest_within(slack, gaps)? as u32))
    }

    /// Returns what a pointer means. `slack` is how far it may miss a thin line.
    pub fn hit(&self, point: Point, slack: f64) -> Option<Hit> {
        if let Some(id) = self.state_at(point, slack) {
            let state = &self.states[id.index()];
            let is_inside = state.center.distance(point) < state.radius * RIM_START;
            return Some(if is_inside { Hit::State(id) } else { Hit::Rim(id) });
        }
        // A label wins over its arrow only if the pointer is right on it.
        self.label_at(point, 0.0)
            .or_else(|| self.edge_at(point, slack))
            .or_else(|| self.label_at(point, slack))
            .or_else(|| self.note_at(point))
    }

    fn label_at(&self, point: Point, slack: f64) -> Option<Hit> {
        for edge in &self.edges {
            for label in &edge.labels {
                if label.bounds.grown(slack).contains(point) {
                    return Some(Hit::Label(edge.ends, label.rule));
                }
            }
        }
        None
    }

    fn edge_at(&self, point: Point, slack: f64) -> Option<Hit> {
        let gaps =
            self.edges.iter().map(|edge| point.distance_to_polyline(&edge.curve.flattened()));
        Some(Hit::Edge(self.edges[nearest_within(slack, gaps)?].ends))
    }

    /// Returns the last note at the point, which is drawn on top.
    fn note_at(&self, point: Point) -> Option<Hit> {
        self.notes.iter().rposition(|note| note.bounds.contains(point)).map(Hit::Note)
    }
}

/// Returns the index of the first smallest gap, if that is at most `slack`.
fn nearest_within(slack: f64, gaps: impl Iterator<Item = f64>) -> Option<usize> {
    let close = gaps.enumerate().filter(|&(_, gap)| gap <= slack);
    let (index, _) = close.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(index)
}
