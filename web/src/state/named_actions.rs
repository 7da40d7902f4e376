//! Everything the user can ask for by name or by key: the editor's actions, and those of the page
//! around it.

use deltastar_editor::{ACTIONS, Action, Cue, Direction, Editor, Open, Playback, RunPlayer};
use yew::prelude::*;

use super::exports;
use super::preferences::Theme;
use super::routes::Command;
use super::shell::{ExportSubject, Notice, Sheet, View};
use super::workspace::Workspace;
use super::{examples, incoming};
use crate::platform::clipboard;
use crate::platform::dom::focus;
use crate::workers::exporting::FileFormat;

pub struct NamedAction {
    pub label: String,
    pub group: Group,
    pub keys: &'static [&'static str],
    /// Whether its keys work only while the canvas has the keyboard.
    pub needs_canvas: bool,
    pub is_available: bool,
    pub run: Callback<()>,
}

/// A section of the help.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Running,
    General,
    Drawing,
}

/// An action of the page, as the tables below have it.
struct PageAction {
    label: &'static str,
    keys: &'static [&'static str],
    run: fn(&Workspace),
}

const fn action(
    label: &'static str,
    keys: &'static [&'static str],
    run: fn(&Workspace),
) -> PageAction {
    PageAction { label, keys, run }
}

const STEPPING: &[PageAction] = &[
    action("Step forward", &["→"], |workspace| workspace.cue(Cue::By(1))),
    action("Step back", &["←"], |workspace| workspace.cue(Cue::By(-1))),
    action("Play or pause", &["Space"], |workspace| workspace.cue(Cue::Toggle)),
    action("Go to start", &["Home"], |workspace| workspace.cue(Cue::Seek(0))),
    action("Go to end", &["End"], |workspace| workspace.cue(Cue::Seek(Playback::END))),
];

const RACING: &[PageAction] = &[action("Run to the next breakpoint", &["Shift+→"], |workspace| {
    workspace.run_player.update(RunPlayer::race_to_breakpoint);
})];

/// A machine's editor has these among its own actions.
const TYPING: &[PageAction] = &[
    action("Undo", &["Ctrl+Z"], |workspace| {
        workspace.open.update(|open| open.travel(Direction::Undo))
    }),
    action("Redo", &["Ctrl+Y", "Ctrl+Shift+Z"], |workspace| {
        workspace.open.update(|open| open.travel(Direction::Redo));
    }),
];

const GENERAL: &[PageAction] = &[
    action("Type a word", &["W"], |workspace| {
        focus(workspace.root.query_selector(".word input").ok().flatten());
    }),
    action("Present", &["P"], |workspace| workspace.send(Command::Present)),
    action("Open a file", &["Ctrl+O"], incoming::pick),
    action("Save as a .dstar file", &["Ctrl+S"], exports::export_source),
    action("Search actions", &["Ctrl+K"], |workspace| workspace.set_sheet(Some(Sheet::Palette))),
    action("Keys and gestures", &["?"], |workspace| workspace.set_sheet(Some(Sheet::Help))),
];

const CHECKING: &[PageAction] = &[action("Check the answer", &["Ctrl+Enter"], |workspace| {
    workspace.open.update(Open::check_answer)
})];

const GENERAL_WITHOUT_KEYS: &[PageAction] = &[
    action("Share or embed", &[], |workspace| workspace.set_sheet(Some(Sheet::Share))),
    action("New deck of slides", &[], Workspace::open_new_deck),
    action("Open the library", &[], |workspace| workspace.set_sheet(Some(Sheet::Library))),
    action("Convert", &[], |workspace| workspace.set_sheet(Some(Sheet::Convert))),
    action("Notation and theme", &[], |workspace| workspace.set_sheet(Some(Sheet::Settings))),
    action("Light theme", &[], |_| Theme::Light.choose()),
    action("Dark theme", &[], |_| Theme::Dark.choose()),
];

const EXPORTING: &[PageAction] = &[
    action("Export as SVG", &[], exports::export_svg),
    action("Export as PNG", &[], exports::export_png),
    action("Export as PDF", &[], |workspace| exports::export_foreign(workspace, FileFormat::Pdf)),
    action("Export the run as a handout or GIF", &[], |workspace| {
        workspace.set_sheet(Some(Sheet::Export(ExportSubject::Run)));
    }),
    action("Export as TikZ", &[], |workspace| exports::export_foreign(workspace, FileFormat::Tikz)),
    action("Export as DOT for Graphviz", &[], |workspace| {
        exports::export_foreign(workspace, FileFormat::Dot);
    }),
    action("Export for JFLAP", &[], |workspace| {
        exports::export_foreign(workspace, FileFormat::Jff)
    }),
    action("Copy or export as LaTeX, Markdown or CSV", &[], |workspace| {
        workspace.set_sheet(Some(Sheet::Export(ExportSubject::Diagram)));
    }),
];

const TRACING: &[PageAction] = &[action("Export the trace as text", &[], exports::export_trace)];

// The keys of these two reach the page as clipboard events, which need no permission.
const COPYING: &[PageAction] = &[action("Copy", &[], copy)];
const PASTING: &[PageAction] = &[action("Paste", &[], paste)];

const TEACHING: &[PageAction] = &[
    action("Make or edit an exercise", &[], |workspace| workspace.set_sheet(Some(Sheet::Author))),
    action("Grade a class", &[], Workspace::start_grading),
];

/// Collects the actions for one workspace.
struct ActionList<'a> {
    workspace: &'a Workspace,
    actions: Vec<NamedAction>,
}

impl ActionList<'_> {
    fn add_table(&mut self, group: Group, table: &[PageAction], is_available: bool) {
        for &PageAction { label, keys, run } in table {
            let run = self.workspace.on(move |workspace, ()| run(workspace));
            let label = label.to_owned();
            self.actions.push(NamedAction {
                label,
                group,
                keys,
                needs_canvas: false,
                is_available,
                run,
            });
        }
    }

    fn add(&mut self, label: String, is_available: bool, run: impl Fn(&Workspace) + 'static) {
        self.actions.push(NamedAction {
            label,
            group: Group::General,
            keys: &[],
            needs_canvas: false,
            is_available,
            run: self.workspace.on(move |workspace, ()| run(workspace)),
        });
    }

    fn add_drawing_actions(&mut self, editor: &Editor) {
        for action in ACTIONS {
            let has_canvas = editor.document().is_drawable() || !action.needs_canvas;
            self.actions.push(NamedAction {
                label: action.label.to_owned(),
                group: Group::Drawing,
                keys: action.keys,
                needs_canvas: action.needs_canvas,
                is_available: has_canvas && (action.is_available)(editor),
                run: self.workspace.on(move |workspace, ()| perform(workspace, action)),
            });
        }
    }
}

fn perform(workspace: &Workspace, action: &Action) {
    if action.needs_canvas && workspace.view() != View::Diagram {
        workspace.show(View::Diagram);
    }
    workspace.editor.update(|editor| editor.perform(action));
    // The item that had the keyboard may be gone, or no longer the selected one.
    if matches!(action.label, "Add state" | "Delete" | "Duplicate") {
        workspace.focus_canvas();
    }
}

/// Returns the actions that may have keys. Of two with one key, the first available one gets it.
pub fn keyed(workspace: &Workspace) -> Vec<NamedAction> {
    let open = workspace.open.read();
    let mut list = ActionList { workspace, actions: Vec::new() };
    if let Some(editor) = open.machine().filter(|_| open.is_drawing()) {
        list.add_drawing_actions(editor);
    }
    list.add_table(Group::Running, STEPPING, workspace.can_run() || open.lesson().is_some());
    list.add_table(Group::Running, RACING, workspace.can_run());
    if open.text().is_some() && !open.is_lesson() {
        list.add_table(Group::Drawing, TYPING, true);
    }
    list.add_table(Group::General, GENERAL, !workspace.is_embedded);
    list.add_table(Group::General, CHECKING, open.assignment().is_some());
    list.actions
}

pub fn all(workspace: &Workspace) -> Vec<NamedAction> {
    let open = workspace.open.read();
    let is_drawing = open.is_drawing();
    let can_copy = open.machine().is_some_and(|editor| !editor.selection().is_empty());
    let is_drawable = open.machine().is_some_and(|editor| editor.document().is_drawable());

    let mut list = ActionList { workspace, actions: keyed(workspace) };
    list.add_table(Group::General, GENERAL_WITHOUT_KEYS, true);
    list.add_table(Group::General, EXPORTING, is_drawing);
    list.add_table(Group::Running, TRACING, workspace.can_run());
    list.add_table(Group::Drawing, COPYING, can_copy);
    list.add_table(Group::Drawing, PASTING, is_drawing && is_drawable);
    list.add_table(Group::General, TEACHING, open.can_be_an_answer());
    for view in View::ALL {
        list.add(format!("Show the {}", view.name()), is_drawing, move |workspace| {
            workspace.show(view)
        });
    }
    for document in examples::starters().into_iter().chain(examples::lab_starters()) {
        let label = format!("New {}", document.kind().title());
        list.add(label, true, move |workspace| workspace.open_new(document.clone()));
    }
    for entry in open.offered_lessons() {
        list.add(entry.title.to_owned(), true, move |workspace| workspace.teach(entry));
    }
    list.actions
}

fn copy(workspace: &Workspace) {
    let text = workspace.editor.read().and_then(|editor| editor.copy()).unwrap_or_default();
    let workspace = workspace.clone();
    clipboard::write(&text, move |has_worked| {
        if !has_worked {
            report_refused_clipboard(&workspace);
        }
    });
}

fn paste(workspace: &Workspace) {
    let workspace = workspace.clone();
    clipboard::read(move |text| match text {
        Some(text) => workspace.send(Command::Paste(text)),
        None => report_refused_clipboard(&workspace),
    });
}

fn report_refused_clipboard(workspace: &Workspace) {
    let advice = "Use Ctrl+C and Ctrl+V on the canvas.".to_owned();
    workspace.tell(Notice::error("The browser refused the clipboard.", vec![advice]));
}
