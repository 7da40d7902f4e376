//! Copy and paste.
//!
//! The clipboard holds an ordinary document, so it also works between tabs and with text editors.

use deltastar_core::{Label, Machine, Rule, StateId};
use deltastar_diagram::{Note, Point, Rect};
use deltastar_formats::{MachineDocument, print};

use crate::conventions::{convert_label, drop_foreign_parts};
use crate::edits::names::{free_name, numbered_name};
use crate::{Editor, Selection};

/// A part that would land this near the diagram, in its pixels, is pasted below it.
const PASTE_CLEARANCE: f64 = 40.0;
/// The distance from the bottom of the diagram to the top of a part that is pasted below it.
const PASTE_GAP: f64 = 110.0;

impl Editor {
    /// Returns a document of the selected states and notes, the ends of the selected arrows, and
    /// the rules among those states.
    fn excerpt(&self) -> MachineDocument {
        let shown = self.shown();
        let mut kept = self.selection.states.clone();
        for &(from, to) in &self.selection.edges {
            kept.insert(from);
            kept.insert(to);
        }
        let dropped = shown.machine.state_ids().filter(|id| !kept.contains(id)).collect();

        let mut part = MachineDocument::new(shown.machine.kind);
        part.machine = shown.machine.clone();
        part.drawing.positions = self.positions.iter().map(|&point| Some(point.into())).collect();
        part.drawing.bends = shown.drawing.bends.clone();
        for &note in &self.selection.notes {
            part.drawing.notes.push(shown.drawing.notes[note].clone());
        }
        part.remove_states(&dropped);
        part
    }

    /// Returns the selection as text, if anything is selected.
    pub fn copy(&self) -> Option<String> {
        if self.selection.is_empty() {
            return None;
        }
        Some(print(&self.excerpt()))
    }

    pub(crate) fn duplicate(&mut self) {
        self.paste(&self.excerpt());
    }

    /// Adds a copy of `part` beside the diagram, and selects it. Returns `false` if its rules do
    /// not suit this machine.
    pub fn paste(&mut self, part: &MachineDocument) -> bool {
        let Some(labels) = converted_labels(&part.machine, &self.document().machine) else {
            return false;
        };
        let positions = part.positions();
        let offset = self.paste_offset(part, &positions);

        let mut pasted = Selection::default();
        self.draw(|document| {
            let first_id = document.machine.states.len() as u32;
            let has_start = document.machine.starts().next().is_some();
            for (state, &position) in part.machine.states.iter().zip(&positions) {
                let mut state = state.clone();
                state.name = name_for_copy(&document.machine, &state.name);
                state.start &= !has_start;
                let id = document.add_state(&state.name);
                document.machine_mut()[id] = state;
                document.drawing.positions[id.index()] = Some((position + offset).into());
                pasted.states.insert(id);
            }
            drop_foreign_parts(document.machine_mut());
            paste_arrows(document, part, labels, first_id);
            for note in &part.drawing.notes {
                pasted.notes.insert(document.drawing.notes.len());
                let at = (Point::from(note.at) + offset).into();
                document.drawing.notes.push(Note { at, text: note.text.clone() });
            }
        });
        self.select(pasted);

        let visible = self.viewport.visible();
        if self.scene().bounds().is_some_and(|bounds| visible.union(bounds) != visible) {
            self.fit();
        }
        true
    }

    /// Returns how far `part`, whose states are at `positions`, must move to clear the diagram.
    fn paste_offset(&self, part: &MachineDocument, positions: &[Point]) -> Point {
        let note_corners = part.drawing.notes.iter().map(|note| Point::from(note.at));
        let area = Rect::around(positions.iter().copied().chain(note_corners)).unwrap_or_default();
        match self.scene().bounds() {
            Some(diagram) if diagram.meets(area.grown(PASTE_CLEARANCE)) => {
                Point::new(0.0, diagram.max.y - area.min.y + PASTE_GAP)
            }
            _ => Point::default(),
        }
    }
}

/// Returns the label of each rule of `part` as one for `target`, if they all suit it.
fn converted_labels(part: &Machine, target: &Machine) -> Option<Vec<Label>> {
    let tapes = target.conventions.tapes;
    part.rules.iter().map(|rule| convert_label(&rule.label, target.kind, tapes)).collect()
}

/// Returns `name` if it is free, and otherwise the same stem with a free number.
fn name_for_copy(machine: &Machine, name: &str) -> String {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    if stem != name && machine.state_named(name).is_some() {
        return numbered_name(machine, stem, 0);
    }
    free_name(machine, name)
}

/// Adds the rules and bends of `part`, whose states have been added from `first_id` on.
fn paste_arrows(
    document: &mut MachineDocument,
    part: &MachineDocument,
    labels: Vec<Label>,
    first_id: u32,
) {
    let copy_of = |StateId(id): StateId| StateId(first_id + id);
    let rules = part.machine.rules.iter().zip(labels);
    document.add_rules(rules.map(|(rule, label)| Rule {
        from: copy_of(rule.from),
        to: copy_of(rule.to),
        label,
    }));
    for (&(from, to), &bend) in &part.drawing.bends {
        document.drawing.bends.insert((copy_of(from), copy_of(to)), bend);
    }
}
