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

    /// Returns the selected item, if there is exactly one.
    pub fn only(&self) -> Option<Hit> {
        if self.len() != 1 {
            return None;
        }
        let state = self.states.first().copied().map(Hit::State);
        let edge = self.edges.first().copied().map(Hit::Edge);
        let note = self.notes.first().copied().map(Hit::Note);
        state.or(edge).or(note)
    }

    pub fn contains(&self, hit: Hit) -> bool {
        match hit {
            Hit::State(state) | Hit::Rim(state) => self.states.contains(&state),
            Hit::Edge(ends) | Hit::Label(ends, _) => self.edges.contains(&ends),
            Hit::Note(note) => self.notes.contains(&note),
        }
    }

    pub(crate) fn toggle(&mut self, hit: Hit) {
        match hit {
            Hit::State(state) | Hit::Rim(state) => toggle_member(&mut self.states, state),
            Hit::Edge(ends) | Hit::Label(ends, _) => toggle_member(&mut self.edges, ends),
            Hit::Note(note) => toggle_member(&mut self.notes, note),
        }
    }

    /// Adds every item whose middle is in `area`.
    pub(crate) fn add_within(&mut self, scene: &Scene, area: Rect) {
        for (id, state) in (0..).map(StateId).zip(&scene.states) {
            if area.contains(state.center) {
                self.states.insert(id);
            }
        }
        for edge in &scene.edges {
            if area.contains(edge.curve.at(0.5)) {
                self.edges.insert(edge.ends);
            }
        }
        for (index, note) in scene.notes.iter().enumerate() {
            if area.contains(note.bounds.center()) {
                self.notes.insert(index);
            }
        }
    }

    /// Forgets the items that `scene` no longer has.
    pub(crate) fn drop_missing(&mut self, scene: &Scene) {
        self.states.retain(|state| state.index() < scene.states.len());
        self.edges.retain(|&ends| scene.edge(ends).is_some());
        self.notes.retain(|&note| note < scene.notes.len());
    }

    pub fn bounds(&self, scene: &Scene) -> Option<Rect> {
        let states = self.states.iter().map(|state| scene.states[state.index()].bounds());
        let edges =
            self.edges.iter().filter_map(|&ends| scene.edge(ends)).map(|edge| edge.bounds());
        let notes = self.notes.iter().map(|&note| scene.notes[note].bounds);
        states.chain(edges).chain(notes).reduce(Rect::union)
    }
}

fn toggle_member<T: Ord>(set: &mut BTreeSet<T>, item: T) {
    if !set.remove(&item) {
        set.insert(item);
    }
}
