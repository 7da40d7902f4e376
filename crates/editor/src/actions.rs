//! One record for each thing the editor can do. Keys, toolbars, the search box and the help all read this list.

use deltastar_core::{Kind, State, StateId};
use deltastar_diagram::{Hit, Point, Rect};

use crate::{Editor, Selection, Subject};

pub struct Action {
    pub label: &'static str,
    /// As `Ctrl+Shift+Z`, where Ctrl stands for Command too.
    pub keys: &'static [&'static str],
    /// Whether it belongs to the diagram, and so is not offered in the other views.
    pub needs_canvas: bool,
    /// Its short name on the selection's toolbar, if it is there.
    pub button: Option<&'static str>,
    pub is_available: fn(&Editor) -> bool,
    /// Whether it is on, if it is a switch.
    pub is_on: Option<fn(&Editor) -> bool>,
    run: fn(&mut Editor),
}

const fn action(
    label: &'static str,
    keys: &'static [&'static str],
    is_available: fn(&Editor) -> bool,
    run: fn(&mut Editor),
) -> Action {
    Action { label, keys, needs_canvas: true, button: None, is_available, is_on: None, run }
}

impl Action {
    pub fn named(label: &str) -> Option<&'static Self> {
        ACTIONS.iter().find(|action| action.label == label)
    }

    const fn anywhere(self) -> Self {
        Self { needs_canvas: false, ..self }
    }

    const fn button(self, name: &'static str) -> Self {
        Self { button: Some(name), ..self }
    }

    const fn switch(self, is_on: fn(&Editor) -> bool) -> Self {
        Self { is_on: Some(is_on), ..self }
    }
}

impl Editor {
    /// Drops whatever is in progress and then acts, if the action is available. Returns whether it was.
    pub fn perform(&mut self, action: &Action) -> bool {
        let menu = self.hand.menu;
        self.abandon();
        let is_available = (action.is_available)(self);
        if is_available {
            self.hand.menu = menu;
            (action.run)(self);
            self.hand.menu = None;
        }
        is_available
    }

    fn only_state(&self) -> Option<StateId> {
        self.selection.states.first().copied().filter(|_| self.selection.len() == 1)
    }

    fn has_states(&self) -> bool {
        !self.selection.states.is_empty()
    }

    fn all_states(&self, test: fn(&State) -> bool) -> bool {
        self.selection.states.iter().all(|&id| test(&self.shown().machine[id]))
    }

    fn kind(&self) -> Kind {
        self.document().machine.kind
    }

    fn edit_selected(&mut self) {
        if let Some(item) = self.selection.only() {
            self.open_prompt(item);
        }
    }

    fn zoom(&mut self, factor: f64) {
        self.viewport.zoom_at(self.viewport.size * 0.5, factor);
    }

    fn can_nudge(&self) -> bool {
        self.has_states() || !self.selection.notes.is_empty() || self.selection.len() == 1
    }
}

fn always(_: &Editor) -> bool {
    true
}

const NUDGE: f64 = 10.0;

pub static ACTIONS: &[Action] = &[
    action("Undo", &["Ctrl+Z"], |e| e.history.can_undo(), |e| e.travel(false)).anywhere(),
    action("Redo", &["Ctrl+Shift+Z", "Ctrl+Y"], |e| e.history.can_redo(), |e| e.travel(true))
        .anywhere(),
    action("Add state", &["N"], always, |e| {
        let at = e.insertion_point();
        e.add_state_at(at);
        if !e.viewport.visible().grown(-24.0).contains(at) {
            e.fit();
        }
    }),
    action("Add note", &["M"], always, |e| e.add_note(e.insertion_point())),
    action("Make start state", &["S"], Editor::has_states, |e| {
        e.toggle_start(&e.selection.states.clone())
    })
    .button("Start")
    .switch(|e| e.all_states(|state| state.start)),
    action(
        "Make accepting",
        &["A"],
        |e| e.has_states() && !e.kind().is_transducer(),
        |e| e.toggle_final(&e.selection.states.clone(), true),
    )
    .button("Accept")
    .switch(|e| e.all_states(|state| state.accepting)),
    action(
        "Make rejecting",
        &["R"],
        |e| e.has_states() && e.kind().has_tape(),
        |e| e.toggle_final(&e.selection.states.clone(), false),
    )
    .button("Reject")
    .switch(|e| e.all_states(|state| state.rejecting)),
    action(
        "Set output",
        &["O"],
        |e| e.only_state().is_some() && e.kind() == Kind::Moore,
        |e| {
            e.only_state().into_iter().for_each(|state| e.open_text(Subject::Output(state)));
        },
    )
    .button("Output"),
    action("Rename state", &["F2", "Enter"], |e| e.only_state().is_some(), Editor::edit_selected)
        .button("Rename"),
    action(
        "Add transition",
        &["T"],
        |e| e.only_state().is_some(),
        |e| {
            e.only_state().into_iter().for_each(|state| e.start_picking(state));
        },
    )
    .button("Connect"),
    action(
        "Edit label or note",
        &["Enter", "F2"],
        |e| matches!(e.selection.only(), Some(Hit::Edge(_) | Hit::Note(_))),
        Editor::edit_selected,
    )
    .button("Edit"),
    action(
        "Reset bend",
        &[],
        |e| e.selection.edges.iter().any(|ends| e.shown().drawing.bends.contains_key(ends)),
        Editor::straighten,
    )
    .button("Reset bend"),
    action(
        "Set breakpoint",
        &["B"],
        |e| e.has_states() || !e.selection.edges.is_empty(),
        Editor::toggle_breakpoints,
    )
    .button("Breakpoint")
    .switch(Editor::selection_has_breakpoints),
    action("Duplicate", &["Ctrl+D"], |e| !e.selection.is_empty(), Editor::duplicate),
    action(
        "Delete",
        &["Delete", "Backspace"],
        |e| !e.selection.is_empty(),
        |e| e.delete(&e.selection.clone()),
    )
    .button("Delete"),
    action("Select all", &["Ctrl+A"], always, |e| {
        let mut all = Selection::default();
        all.add_within(e.scene(), e.scene().bounds().unwrap_or(Rect::default()).grown(1.0));
        e.select(all);
    }),
    action("Move left", &["←"], Editor::can_nudge, |e| e.nudge(Point::new(-NUDGE, 0.0))),
    action("Move right", &["→"], Editor::can_nudge, |e| e.nudge(Point::new(NUDGE, 0.0))),
    action("Move up", &["↑"], Editor::can_nudge, |e| e.nudge(Point::new(0.0, -NUDGE))),
    action("Move down", &["↓"], Editor::can_nudge, |e| e.nudge(Point::new(0.0, NUDGE))),
    action("Tidy", &["L"], |e| !e.positions.is_empty(), Editor::tidy),
    action("Fit", &["0"], always, Editor::fit),
    action("Zoom in", &["+", "="], always, |e| e.zoom(1.25)),
    action("Zoom out", &["-"], always, |e| e.zoom(0.8)),
];
