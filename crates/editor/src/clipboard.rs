//! Copy and paste. The clipboard holds an ordinary document, so it also works between tabs and with text editors.

use deltastar_core::{Rule, StateId};
use deltastar_diagram::{Note, Point, Rect};
use deltastar_formats::{MachineDocument, print};

use crate::conventions::{drop_foreign_parts, recast};
use crate::edits::free_name;
use crate::{Editor, Selection};

impl Editor {
    /// The selected states, the ends of selected arrows, the rules among them, and the selected notes.
    fn excerpt(&self) -> MachineDocument {
        let shown = self.shown();
        let mut kept = self.selection.states.clone();
        kept.extend(self.selection.edges.iter().flat_map(|&(from, to)| [from, to]));
        let mut part = MachineDocument::new(shown.machine.kind);
        part.machine = shown.machine.clone();
        part.drawing.positions = self.positions.iter().map(|&point| Some(point.into())).collect();
        part.drawing.bends = shown.drawing.bends.clone();
        part.drawing.notes =
            self.selection.notes.iter().map(|&note| shown.drawing.notes[note].clone()).collect();
        part.remove_states(&shown.machine.state_ids().filter(|id| !kept.contains(id)).collect());
        part
    }

    pub fn copy(&self) -> Option<String> {
        (!self.selection.is_empty()).then(|| print(&self.excerpt()))
    }

    pub(crate) fn duplicate(&mut self) {
        self.paste(&self.excerpt());
    }

    /// Adds a copy of `part` beside the diagram and selects it. Returns `false` if its rules do not suit this machine.
    pub fn paste(&mut self, part: &MachineDocument) -> bool {
        let machine = &self.document().machine;
        let labels = part
            .machine
            .rules
            .iter()
            .map(|rule| recast(&rule.label, machine.kind, machine.conventions.tapes));
        let Some(labels) = labels.collect::<Option<Vec<_>>>() else { return false };
        let places = part.positions();
        let corners = part.drawing.notes.iter().map(|note| Point::from(note.at));
        let own = Rect::around(places.iter().copied().chain(corners)).unwrap_or_default();
        let occupied = self.scene().bounds().filter(|bounds| bounds.meets(own.grown(40.0)));
        let offset = occupied
            .map_or(Point::default(), |bounds| Point::new(0.0, bounds.max.y - own.min.y + 110.0));
        let mut selection = Selection::default();
        self.draw(|document| {
            let first = document.machine.states.len() as u32;
            let moved = |id: StateId| StateId(first + id.0);
            let has_start = document.machine.starts().next().is_some();
            for (state, &place) in part.machine.states.iter().zip(&places) {
                let mut state = state.clone();
                if document.machine.state_named(&state.name).is_some() {
                    let stem = state.name.trim_end_matches(|c: char| c.is_ascii_digit());
                    state.name = free_name(&document.machine, stem, stem == state.name);
                }
                state.start &= !has_start;
                let id = document.add_state(&state.name);
                document.machine_mut()[id] = state;
                document.drawing.positions[id.index()] = Some((place + offset).into());
                selection.states.insert(id);
            }
            drop_foreign_parts(document.machine_mut());
            let rules = part.machine.rules.iter().zip(labels);
            document.add_rules(rules.map(|(rule, label)| Rule {
                from: moved(rule.from),
                to: moved(rule.to),
                label,
            }));
            document.drawing.bends.extend(
                part.drawing
                    .bends
                    .iter()
                    .map(|(ends, &bend)| ((moved(ends.0), moved(ends.1)), bend)),
            );
            for note in &part.drawing.notes {
                selection.notes.insert(document.drawing.notes.len());
                document.drawing.notes.push(Note {
                    at: (Point::from(note.at) + offset).into(),
                    text: note.text.clone(),
                });
            }
        });
        self.select(selection);
        let visible = self.viewport.visible();
        if self.scene().bounds().is_some_and(|bounds| visible.union(bounds) != visible) {
            self.fit();
        }
        true
    }
}
