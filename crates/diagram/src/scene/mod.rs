//! A diagram with every curve and label in its place.

mod arrange;
mod costs;
mod figures;
mod hit;
mod labels;
mod notes;
mod routes;
mod states;

use std::rc::Rc;

use deltastar_core::Machine;
use deltastar_core::describe::Typesetter;

pub use self::figures::{EdgeFigure, Ends, LabelFigure, StateFigure};
pub use self::hit::Hit;
pub(crate) use self::labels::{LabelBlock, label_blocks};
pub use self::notes::NoteFigure;
pub(crate) use self::states::state_figures;
use crate::{Drawing, Point, Rect};

/// Something may reach this many pixels into a label's box and not touch its letters.
const LABEL_TOLERANCE: f64 = 1.0;

/// Figures are shared, so that a view can keep them and see cheaply which have changed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub states: Vec<Rc<StateFigure>>,
    /// The edges are sorted by their ends.
    pub edges: Vec<Rc<EdgeFigure>>,
    pub notes: Vec<NoteFigure>,
}

impl Scene {
    /// Draws the machine. `positions` has an entry for every state; the drawing's are not used.
    pub fn new(
        machine: &Machine,
        text: &Typesetter,
        positions: &[Point],
        drawing: &Drawing,
    ) -> Self {
        let mut states = state_figures(machine, text);
        for (state, &center) in states.iter_mut().zip(positions) {
            state.center = center;
        }
        let notes: Vec<_> = drawing.notes.iter().map(NoteFigure::new).collect();
        let blocks = label_blocks(machine, text);
        let edges = arrange::arrange(&mut states, blocks, &drawing.bends, &notes);
        Self {
            states: states.into_iter().map(Rc::new).collect(),
            edges: edges.into_iter().map(Rc::new).collect(),
            notes,
        }
    }

    pub fn edge(&self, ends: Ends) -> Option<&EdgeFigure> {
        let index = self.edges.binary_search_by_key(&ends, |edge| edge.ends).ok()?;
        Some(&self.edges[index])
    }

    /// Returns the rectangle around everything, or `None` if the scene is empty.
    pub fn bounds(&self) -> Option<Rect> {
        let states = self.states.iter().map(|state| state.bounds_with_start_arrow());
        let edges = self.edges.iter().map(|edge| edge.bounds());
        let notes = self.notes.iter().map(|note| note.bounds);
        states.chain(edges).chain(notes).reduce(Rect::union)
    }

    /// Counts the arrows through a state, and the labels over a label, a state or an arrow.
    pub fn collision_count(&self) -> usize {
        let polylines: Vec<_> = self.edges.iter().map(|edge| edge.curve.flattened()).collect();
        let states = || self.states.iter().map(Rc::as_ref);
        let mut faults = 0;
        for (index, edge) in self.edges.iter().enumerate() {
            faults += routes::states_hit(&polylines[index], edge.ends, states(), 0.0);
            for label in &edge.labels {
                let area = label.bounds.grown(-LABEL_TOLERANCE);
                let later_labels = self.edges[index + 1..].iter().flat_map(|other| &other.labels);
                faults += later_labels.filter(|other| area.meets(other.bounds)).count();
                faults += states().filter(|state| state.meets(area)).count();
                faults += polylines.iter().filter(|points| area.meets_polyline(*points)).count();
            }
        }
        faults
    }
}
