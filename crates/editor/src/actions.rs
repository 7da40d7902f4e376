//! One record for each thing that the editor can do.
//!
//! The keys, the toolbars, the search box and the help all read this list.

use deltastar_core::{Kind, State, StateId};
use deltastar_diagram::{Hit, Point};

use crate::history::Direction;
use crate::{Editor, Selection, Subject};

/// How far an arrow key moves the selection, in pixels of the diagram.
const NUDGE: f64 = 10.0;
/// The factor of one step of zooming in.
const ZOOM_STEP: f64 = 1.25;
/// The view is refitted if a new state's centre is nearer its edge than this.
const NEW_STATE_MARGIN: f64 = 24.0;

pub struct Action {
    pub label: &'static str,
    /// Its shortcuts, written as `Ctrl+Shift+Z`, where Ctrl stands for Command too.
    pub keys: &'static [&'static str],
    /// Whether it belongs to the diagram, and so is not offered in the other views.
    pub needs_canvas: bool,
    /// Its short name on the selection's toolbar, if it is there.
    pub button: Option<&'static str>,
    pub is_available: fn(&Editor) -> bool,
    /// Tells whether it is on, if it is a switch.
    pub is_on: Option<fn(&Editor) -> bool>,
    run: fn(&mut Editor),
}

impl Action {
    pub fn named(label: &str) -> Option<&'static Self> {
        ACTIONS.iter().find(|action| action.label == label)
    }

    /// Makes an action that is always available on the canvas, and has no key and no button.
    const fn new(label: &'static str, run: fn(&mut Editor)) -> Self {
        Self {
            label,
            keys: &[],
            needs_canvas: true,
            button: None,
            is_available: |_| true,
            is_on: None,
            run,
        }
    }

    const fn keys(self, keys: &'static [&'static str]) -> Self {
        Self { keys, ..self }
    }

    const fn when(self, is_available: fn(&Editor) -> bool) -> Self {
        Self { is_available, ..self }
    }

    const fn in_every_view(self) -> Self {
        Self { needs_canvas: false, ..self }
    }

    const fn button(self, name: &'static str) -> Self {
        Self { button: Some(name), ..self }
    }

    const fn switch(self, is_on: fn(&Editor) -> bool) -> Self {
        Self { is_on: Some(is_on), ..self }
    }
}

/// Every action. Where two share a key, the first that is available gets it.
pub static ACTIONS: &[Action] = &[
    Action::new("Undo", |editor| editor.travel(Direction::Undo))
        .keys(&["Ctrl+Z"])
        .when(|editor| editor.can_travel(Direction::Undo))
        .in_every_view(),
    Action::new("Redo", |editor| editor.travel(Direction::Redo))
        .keys(&["Ctrl+Shift+Z", "Ctrl+Y"])
        .when(|editor| editor.can_travel(Direction::Redo))
        .in_every_view(),
    Action::new("Add state", Editor::add_state_in_view).keys(&["N"]),
    Action::new("Add note", |editor| editor.add_note(editor.insertion_point())).keys(&["M"]),
    Action::new("Make start state", |editor| editor.toggle_start(&editor.selection.states.clone()))
        .keys(&["S"])
        .when(Editor::has_selected_states)
        .button("Start")
        .switch(|editor| editor.all_selected_states(|state| state.start)),
    Action::new("Make accepting", |editor| {
        editor.toggle_accepting(&editor.selection.states.clone());
    })
    .keys(&["A"])
    .when(|editor| editor.has_selected_states() && !editor.kind().is_transducer())
    .button("Accept")
    .switch(|editor| editor.all_selected_states(|state| state.accepting)),
    Action::new("Make rejecting", |editor| {
        editor.toggle_rejecting(&editor.selection.states.clone());
    })
    .keys(&["R"])
    .when(|editor| editor.has_selected_states() && editor.kind().has_tape())
    .button("Reject")
    .switch(|editor| editor.all_selected_states(|state| state.rejecting)),
    Action::new("Set output", Editor::edit_selected_output)
        .keys(&["O"])
        .when(|editor| editor.only_selected_state().is_some() && editor.kind() == Kind::Moore)
        .button("Output"),
    Action::new("Rename state", Editor::edit_selected)
        .keys(&["F2", "Enter"])
        .when(|editor| editor.only_selected_state().is_some())
        .button("Rename"),
    Action::new("Add transition", Editor::connect_selected)
        .keys(&["T"])
        .when(|editor| editor.only_selected_state().is_some())
        .button("Connect"),
    Action::new("Edit label or note", Editor::edit_selected)
        .keys(&["Enter", "F2"])
        .when(|editor| matches!(editor.selection.only(), Some(Hit::Edge(_) | Hit::Note(_))))
        .button("Edit"),
    Action::new("Reset bend", Editor::straighten)
        .when(Editor::selection_has_bends)
        .button("Reset bend"),
    Action::new("Set breakpoint", Editor::toggle_breakpoints)
        .keys(&["B"])
        .when(|editor| editor.has_selected_states() || !editor.selection.edges.is_empty())
        .button("Breakpoint")
        .switch(Editor::selection_has_breakpoints),
    Action::new("Duplicate", Editor::duplicate)
        .keys(&["Ctrl+D"])
        .when(|editor| !editor.selection.is_empty()),
    Action::new("Delete", |editor| editor.delete(&editor.selection.clone()))
        .keys(&["Delete", "Backspace"])
        .when(|editor| !editor.selection.is_empty())
        .button("Delete"),
    Action::new("Select all", Editor::select_all).keys(&["Ctrl+A"]),
    Action::new("Move left", |editor| editor.nudge(Point::new(-NUDGE, 0.0)))
        .keys(&["←"])
        .when(Editor::can_nudge),
    Action::new("Move right", |editor| editor.nudge(Point::new(NUDGE, 0.0)))
        .keys(&["→"])
        .when(Editor::can_nudge),
    Action::new("Move up", |editor| editor.nudge(Point::new(0.0, -NUDGE)))
        .keys(&["↑"])
        .when(Editor::can_nudge),
    Action::new("Move down", |editor| editor.nudge(Point::new(0.0, NUDGE)))
        .keys(&["↓"])
        .when(Editor::can_nudge),
    Action::new("Tidy", Editor::tidy).keys(&["L"]).when(|editor| !editor.positions.is_empty()),
    Action::new("Fit", Editor::fit).keys(&["0"]),
    Action::new("Zoom in", |editor| editor.zoom_at_center(ZOOM_STEP)).keys(&["+", "="]),
    Action::new("Zoom out", |editor| editor.zoom_at_center(1.0 / ZOOM_STEP)).keys(&["-"]),
];

impl Editor {
    /// Drops whatever is in progress, and then acts if the action is available. Returns whether it
    /// was.
    pub fn perform(&mut self, action: &Action) -> bool {
        let menu = self.hand.menu;
        self.abandon();
        if !(action.is_available)(self) {
            return false;
        }
        // An action that was chosen from the canvas's menu adds its item where the menu was.
        self.hand.menu = menu;
        (action.run)(self);
        self.hand.menu = None;
        true
    }

    fn kind(&self) -> Kind {
        self.document().machine.kind
    }

    /// Returns the selected state, if it is all that is selected.
    fn only_selected_state(&self) -> Option<StateId> {
        match self.selection.only() {
            Some(Hit::State(state)) => Some(state),
            _ => None,
        }
    }

    fn has_selected_states(&self) -> bool {
        !self.selection.states.is_empty()
    }

    fn all_selected_states(&self, test: fn(&State) -> bool) -> bool {
        self.selection.states.iter().all(|&id| test(&self.shown().machine[id]))
    }

    fn selection_has_bends(&self) -> bool {
        let bends = &self.shown().drawing.bends;
        self.selection.edges.iter().any(|ends| bends.contains_key(ends))
    }

    fn can_nudge(&self) -> bool {
        self.has_selected_states() || !self.selection.notes.is_empty() || self.selection.len() == 1
    }

    fn add_state_in_view(&mut self) {
        let at = self.insertion_point();
        self.add_state_at(at);
        if !self.viewport.visible().grown(-NEW_STATE_MARGIN).contains(at) {
            self.fit();
        }
    }

    fn edit_selected(&mut self) {
        if let Some(item) = self.selection.only() {
            self.open_prompt(item);
        }
    }

    fn edit_selected_output(&mut self) {
        if let Some(state) = self.only_selected_state() {
            self.open_text(Subject::Output(state));
        }
    }

    fn connect_selected(&mut self) {
        if let Some(state) = self.only_selected_state() {
            self.start_picking(state);
        }
    }

    fn select_all(&mut self) {
        let everything = self.scene().bounds().unwrap_or_default().grown(1.0);
        let mut selection = Selection::default();
        selection.add_within(self.scene(), everything);
        self.select(selection);
    }

    fn zoom_at_center(&mut self, factor: f64) {
        self.viewport.zoom_at(self.viewport.size * 0.5, factor);
    }
}
