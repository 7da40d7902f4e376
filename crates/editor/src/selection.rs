//! What the user has picked out on the canvas.

use std::collections::BTreeSet;

use deltastar_core::StateId;
use deltastar_diagram::{Ends, Hit, Rect, Scene};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Selection {
    pub states: BTreeSet<StateId>,
    pub edges: BTreeSet<Ends>,
    pub notes: BTreeSet<usize>,
}

impl From<Hit> for Selection {
    fn from(hit: Hit) -> Self {
        let mut selection = Self::default();
        selection.toggle(hit);
        selection
    }
}

impl Selection {
    pub fn len(&self) -> usize {
        self.states.len() + self.edges.len() + self.notes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item, if there is exactly one.
    pub fn only(&self) -> Option<Hit> {
        let (state, edge, note) = (self.states.first(), self.edges.first(), self.notes.first());
        let first = state
            .copied()
            .map(Hit::State)
            .or(edge.copied().map(Hit::Edge))
            .or(note.copied().map(Hit::Note));
        first.filter(|_| self.len() == 1)
    }

    pub fn contains(&self, hit: Hit) -> bool {
        match hit {
            Hit::State(state) | Hit::Rim(state) => self.states.contains(&state),
            Hit::Edge(ends) | Hit::Label(ends, _) => self.edges.contains(&ends),
            Hit::Note(note) => self.notes.contains(&note),
        }
    }

    pub(crate) fn toggle(&mut self, hit: Hit) {
        _ = match hit {
            Hit::State(state) | Hit::Rim(state) => {
                self.states.remove(&state) || self.states.insert(state)
            }
            Hit::Edge(ends) | Hit::Label(ends, _) => {
                self.edges.remove(&ends) || self.edges.insert(ends)
            }
            Hit::Note(note) => self.notes.remove(&note) || self.notes.insert(note),
        };
    }

    /// Adds every item whose middle is in `area`.
    pub(crate) fn add_within(&mut self, scene: &Scene, area: Rect) {
        let states = (0..).zip(&scene.states).filter(|(_, state)| area.contains(state.center));
        self.states.extend(states.map(|(index, _)| StateId(index)));
        self.edges.extend(
            scene
                .edges
                .iter()
                .filter(|edge| area.contains(edge.curve.at(0.5)))
                .map(|edge| edge.ends),
        );
        self.notes.extend(
            (0..scene.notes.len()).filter(|&note| area.contains(scene.notes[note].bounds.center())),
        );
    }

    pub(crate) fn drop_missing(&mut self, scene: &Scene) {
        self.states.retain(|state| state.index() < scene.states.len());
        self.edges.retain(|&ends| scene.edge(ends).is_some());
        self.notes.retain(|&note| note < scene.notes.len());
    }

    pub fn bounds(&self, scene: &Scene) -> Option<Rect> {
        let states = self.states.iter().map(|state| scene.states[state.index()].bounds());
        let edges =
            self.edges.iter().filter_map(|&ends| scene.edge(ends)).map(|edge| edge.bounds());
        states
            .chain(edges)
            .chain(self.notes.iter().map(|&note| scene.notes[note].bounds))
            .reduce(Rect::union)
    }
}
