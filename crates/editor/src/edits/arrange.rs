//! Moves states and notes, and bends arrows. The machine itself does not change.

use deltastar_core::describe::Notation;
use deltastar_diagram::{Bend, Ends, Hit, Point, Position};
use deltastar_formats::MachineDocument;

use crate::history::Streak;
use crate::{Editor, Selection};

/// How much further than a state the middle of a loop, or of another arrow, goes in a nudge. With
/// less, the change would be hard to see.
const LOOP_NUDGE_FACTOR: f64 = 3.0;
const ARROW_NUDGE_FACTOR: f64 = 1.5;
/// The gaps above and between the notes of a tidied diagram, in its pixels.
const GAP_ABOVE_NOTES: f64 = 30.0;
const GAP_BETWEEN_NOTES: f64 = 20.0;

impl Editor {
    /// Moves the selected states and notes, or bends the one selected arrow.
    pub(crate) fn nudge(&mut self, by: Point) {
        let mut document = self.pinned();
        if let Some(Hit::Edge(ends @ (from, to))) = self.selection.only() {
            let factor = if from == to { LOOP_NUDGE_FACTOR } else { ARROW_NUDGE_FACTOR };
            let middle = self.arrow_middle(ends).unwrap_or_default();
            document.drawing.bends.insert(ends, self.bend_through(ends, middle + by * factor));
        } else {
            shift(&mut document, &self.selection, by);
        }
        self.preview(document);
        // Nudges in a row to the same state are one undo step.
        self.commit(Some(Streak::Nudge(self.selection.states.first().copied())));
        self.reveal_selection();
    }

    pub(crate) fn arrow_middle(&self, ends: Ends) -> Option<Point> {
        self.scene().edge(ends).map(|edge| edge.curve.at(0.5))
    }

    /// Returns the bend that takes the middle of an arrow through `point`.
    pub(crate) fn bend_through(&self, (from, to): Ends, point: Point) -> Bend {
        Bend::through(point, self.positions[from.index()], self.positions[to.index()], from == to)
    }

    /// Gives the selected arrows their automatic shapes again.
    pub(crate) fn straighten(&mut self) {
        let edges = self.selection.edges.clone();
        self.edit(|document| document.drawing.bends.retain(|ends, _| !edges.contains(ends)));
    }

    /// Lays the states out afresh, and lines the notes up beneath them.
    pub(crate) fn tidy(&mut self) {
        let notation = self.notation();
        self.edit(|document| {
            document.drawing.positions.fill(None);
            document.drawing.bends.clear();
            line_up_notes(document, notation);
        });
        self.fit();
    }
}

fn line_up_notes(document: &mut MachineDocument, notation: Notation) {
    if document.drawing.notes.is_empty() {
        return;
    }
    let mut scene = document.scene(&document.positions(), notation);
    let figures = std::mem::take(&mut scene.notes);
    let machine_bounds = scene.bounds().unwrap_or_default();
    let mut corner = Point::new(machine_bounds.min.x, machine_bounds.max.y + GAP_ABOVE_NOTES);
    for (note, figure) in document.drawing.notes.iter_mut().zip(figures) {
        note.at = corner.into();
        corner.x += figure.bounds.size().x + GAP_BETWEEN_NOTES;
    }
}

/// Moves the selected states and notes of a pinned document.
pub(crate) fn shift(document: &mut MachineDocument, selection: &Selection, by: Point) {
    let moved = |position: Position| Position::from(Point::from(position) + by);
    for state in &selection.states {
        let position = &mut document.drawing.positions[state.index()];
        *position = position.map(moved);
    }
    for &index in &selection.notes {
        let note = &mut document.drawing.notes[index];
        note.at = moved(note.at);
    }
}
