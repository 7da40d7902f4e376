//! Everything the user can ask for by name or by key: the editor's actions, and those of the page around it.

use deltastar_editor::{ACTIONS, Playback};
use yew::prelude::*;

use super::export_sheet::Subject;
use super::shell::Notice;
use super::work::Work;
use super::{Sheet, View, Workspace, clipboard, exports, files, settings};
use crate::browser::focus;
use crate::run::Cue;

pub struct Command {
    pub label: String,
    pub group: &'static str,
    pub keys: &'static [&'static str],
    /// Whether its keys work only while the canvas has the keyboard.
    pub needs_canvas: bool,
    pub is_available: bool,
    pub run: Callback<()>,
}

type Plain = (&'static str, &'static [&'static str], fn(&Workspace));

const STEPPING: &[Plain] = &[
    ("Step forward", &["→"], |w| w.cue(Cue::By(1))),
    ("Step back", &["←"], |w| w.cue(Cue::By(-1))),
    ("Play or pause", &["Space"], |w| w.cue(Cue::Toggle)),
    ("Go to start", &["Home"], |w| w.cue(Cue::Seek(0))),
    ("Go to end", &["End"], |w| w.cue(Cue::Seek(Playback::END))),
];

const RUNNING: &[Plain] = &[
    ("Run to the next breakpoint", &["Shift+→"], |w| {
        w.session.update(|session| session.control(Playback::race_to_breakpoint))
    }),
    ("Export the trace as text", &[], exports::export_trace),
];

const TYPING: &[Plain] = &[
    ("Undo", &["Ctrl+Z"], |w| w.desk.update(|desk| desk.travel(false))),
    ("Redo", &["Ctrl+Y", "Ctrl+Shift+Z"], |w| w.desk.update(|desk| desk.travel(true))),
];

const EXPORTING: &[Plain] = &[
    ("Export as SVG", &[], exports::export_svg),
    ("Export as PNG", &[], exports::export_png),
    ("Export as PDF", &[], |w| exports::export_foreign(w, "pdf")),
    ("Export the run as a handout or GIF", &[], |w| w.open_sheet(Some(Sheet::Export(Subject::Run))).emit(())),
    ("Export as TikZ", &[], |w| exports::export_foreign(w, "tikz")),
    ("Export as DOT for Graphviz", &[], |w| exports::export_foreign(w, "dot")),
    ("Export for JFLAP", &[], |w| exports::export_foreign(w, "jff")),
    ("Copy or export as LaTeX, Markdown or CSV", &[], |w| w.open_sheet(Some(Sheet::Export(Subject::Diagram))).emit(())),
];

const GENERAL: &[Plain] = &[
    ("Type a word", &["W"], |w| focus(w.root.query_selector(".word input").ok().flatten())),
    ("Present", &["P"], Workspace::start_presenting),
    ("Share or embed", &[], |w| w.open_sheet(Some(Sheet::Share)).emit(())),
    ("New deck of slides", &[], Workspace::open_new_deck),
    ("Open the library", &[], |w| w.open_sheet(Some(Sheet::Library)).emit(())),
    ("Open a file", &["Ctrl+O"], files::pick),
    ("Save as a .dstar file", &["Ctrl+S"], exports::export_source),
    ("Convert", &[], |w| w.open_sheet(Some(Sheet::Convert)).emit(())),
    ("Notation and theme", &[], |w| w.open_sheet(Some(Sheet::Settings)).emit(())),
    ("Light theme", &[], |_| settings::set_theme("light")),
    ("Dark theme", &[], |_| settings::set_theme("dark")),
    ("Search actions", &["Ctrl+K"], |w| w.open_sheet(Some(Sheet::Palette)).emit(())),
    ("Keys and gestures", &["?"], |w| w.open_sheet(Some(Sheet::Help)).emit(())),
];

/// Where two commands share a key, the first that is available gets it.
pub fn all(workspace: &Workspace) -> Vec<Command> {
    let (editor, is_drawing) = (workspace.editor.read(), workspace.is_drawing());
    let can_draw = is_drawing && editor.document().is_drawable();
    let mut commands = Vec::new();
    let mut add = |label: String, group, keys, (needs_canvas, is_available), run| {
        commands.push(Command { label, group, keys, needs_canvas, is_available, run });
    };
    for action in ACTIONS.iter().filter(|_| is_drawing) {
        let run = workspace.on(move |workspace, ()| {
            if action.needs_canvas && workspace.shell.read().view != View::Diagram {
                workspace.show(View::Diagram);
            }
            workspace.editor.update(|editor| editor.perform(action));
            // The item that had the keyboard may be gone, or no longer the selected one.
            if matches!(action.label, "Add state" | "Delete" | "Duplicate") {
                workspace.focus_canvas();
            }
        });
        add(
            action.label.to_owned(),
            "Drawing",
            action.keys,
            (action.needs_canvas, (can_draw || !action.needs_canvas) && (action.is_available)(&editor)),
            run,
        );
    }
    let can_run = is_drawing && workspace.session.read().run().is_some();
    let is_typing = !is_drawing && workspace.shell.read().lesson.is_none();
    let lists = [
        ("Running", STEPPING, can_run || !is_drawing),
        ("Running", RUNNING, can_run),
        ("Drawing", if is_typing { TYPING } else { &[] }, true),
        ("General", GENERAL, !workspace.is_embedded),
        ("General", EXPORTING, !workspace.is_embedded && is_drawing),
    ];
    for (group, plain, is_available) in lists {
        for &(label, keys, run) in plain {
            add(
                label.to_owned(),
                group,
                keys,
                (false, is_available),
                workspace.on(move |workspace, ()| run(workspace)),
            );
        }
    }
    // Their keys reach the page as clipboard events, which need no permission.
    add("Copy".to_owned(), "Drawing", &[], (true, !editor.selection().is_empty()), workspace.on(copy));
    add("Paste".to_owned(), "Drawing", &[], (true, can_draw), workspace.on(paste));
    let (can_be_set, is_exercise) =
        (!workspace.is_embedded && workspace.answer().can_be_an_answer(), workspace.exercise().is_some());
    add(
        "Check the answer".to_owned(),
        "General",
        &["Ctrl+Enter"],
        (false, is_exercise),
        workspace.on(|workspace, ()| workspace.check_answer()),
    );
    add(
        "Make or edit an exercise".to_owned(),
        "General",
        &[],
        (false, can_be_set),
        workspace.open_sheet(Some(Sheet::Author)),
    );
    add(
        "Grade a class".to_owned(),
        "General",
        &[],
        (false, can_be_set),
        workspace.on(|workspace, ()| workspace.start_grading()),
    );
    for view in View::ALL {
        add(
            format!("Show the {}", view.name()),
            "General",
            &[],
            (false, is_drawing),
            workspace.on(move |workspace, ()| workspace.show(view)),
        );
    }
    for (title, work) in Work::starters().chain(Work::labs()) {
        add(
            format!("New {title}"),
            "General",
            &[],
            (false, true),
            workspace.on(move |workspace, ()| workspace.open_new(work.clone())),
        );
    }
    for method in workspace.methods() {
        add(
            method.title.to_owned(),
            "General",
            &[],
            (false, true),
            workspace.on(move |workspace, ()| workspace.teach(method, None)),
        );
    }
    commands
}

fn refused(workspace: &Workspace) {
    workspace
        .tell(Notice::error("The browser refused the clipboard.", vec!["Use Ctrl+C and Ctrl+V on the canvas.".into()]));
}

fn copy(workspace: &Workspace, (): ()) {
    let (workspace, text) = (workspace.clone(), workspace.editor.read().copy().unwrap_or_default());
    clipboard::write(&text, move |worked| {
        if !worked {
            refused(&workspace);
        }
    });
}

fn paste(workspace: &Workspace, (): ()) {
    let workspace = workspace.clone();
    clipboard::read(move |text| text.map_or_else(|| refused(&workspace), |text| files::paste(&workspace, text)));
}
