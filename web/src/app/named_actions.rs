//! Everything the user can ask for by name or by key: the editor's actions, and those of the page around it.

use deltastar_editor::{ACTIONS, Action, Playback};
use yew::prelude::*;

use super::lazy_routes::Command;
use super::settings;
use crate::platform::clipboard;
use crate::platform::dom::focus;
use crate::screens::machine::run::Cue;
use crate::screens::share::exports;
use crate::state::incoming;
use crate::state::shell::ExportSubject;
use crate::state::shell::{Notice, Sheet, View};
use crate::state::work::Work;
use crate::state::workspace::Workspace;
use crate::workers::exporting::FileFormat;

pub struct NamedAction {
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

const RUNNING: &[Plain] = &[("Run to the next breakpoint", &["Shift+→"], |w| {
    w.run_player.update(|run_player| run_player.control(Playback::race_to_breakpoint))
})];

const TYPING: &[Plain] = &[
    ("Undo", &["Ctrl+Z"], |w| w.text_editor.update(|text_editor| text_editor.travel(false))),
    ("Redo", &["Ctrl+Y", "Ctrl+Shift+Z"], |w| {
        w.text_editor.update(|text_editor| text_editor.travel(true))
    }),
];

const EXPORTING: &[Plain] = &[
    ("Export as SVG", &[], exports::export_svg),
    ("Export as PNG", &[], exports::export_png),
    ("Export as PDF", &[], |w| exports::export_foreign(w, FileFormat::Pdf)),
    ("Export the run as a handout or GIF", &[], |w| {
        w.open_sheet(Some(Sheet::Export(ExportSubject::Run))).emit(())
    }),
    ("Export as TikZ", &[], |w| exports::export_foreign(w, FileFormat::Tikz)),
    ("Export as DOT for Graphviz", &[], |w| exports::export_foreign(w, FileFormat::Dot)),
    ("Export for JFLAP", &[], |w| exports::export_foreign(w, FileFormat::Jff)),
    ("Copy or export as LaTeX, Markdown or CSV", &[], |w| {
        w.open_sheet(Some(Sheet::Export(ExportSubject::Diagram))).emit(())
    }),
];

const GENERAL: &[Plain] = &[
    ("Type a word", &["W"], |w| focus(w.root.query_selector(".word input").ok().flatten())),
    ("Present", &["P"], |w| w.send(Command::Present)),
    ("Open a file", &["Ctrl+O"], incoming::pick),
    ("Save as a .dstar file", &["Ctrl+S"], exports::export_source),
    ("Search actions", &["Ctrl+K"], |w| w.open_sheet(Some(Sheet::Palette)).emit(())),
    ("Keys and gestures", &["?"], |w| w.open_sheet(Some(Sheet::Help)).emit(())),
];

const UNKEYED: &[Plain] = &[
    ("Share or embed", &[], |w| w.open_sheet(Some(Sheet::Share)).emit(())),
    ("New deck of slides", &[], Workspace::open_new_deck),
    ("Open the library", &[], |w| w.open_sheet(Some(Sheet::Library)).emit(())),
    ("Convert", &[], |w| w.open_sheet(Some(Sheet::Convert)).emit(())),
    ("Notation and theme", &[], |w| w.open_sheet(Some(Sheet::Settings)).emit(())),
    ("Light theme", &[], |_| settings::set_theme("light")),
    ("Dark theme", &[], |_| settings::set_theme("dark")),
];

const TEACHING: &[Plain] = &[
    ("Make or edit an exercise", &[], |w| w.open_sheet(Some(Sheet::Author)).emit(())),
    ("Grade a class", &[], Workspace::start_grading),
];

impl NamedAction {
    fn named(label: impl Into<String>, is_available: bool, run: Callback<()>) -> Self {
        Self {
            label: label.into(),
            group: "General",
            keys: &[],
            needs_canvas: false,
            is_available,
            run,
        }
    }
}

fn listed(workspace: &Workspace, lists: &[(&'static str, &[Plain], bool)]) -> Vec<NamedAction> {
    let mut named_actions = Vec::new();
    for &(group, plain, is_available) in lists {
        for &(label, keys, run) in plain {
            let run = workspace.on(move |workspace, ()| run(workspace));
            named_actions.push(NamedAction {
                group,
                keys,
                ..NamedAction::named(label, is_available, run)
            });
        }
    }
    named_actions
}

fn drawing_action(workspace: &Workspace, action: &'static Action) -> NamedAction {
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
    let (editor, &Action { label, keys, needs_canvas, is_available, .. }) =
        (workspace.editor.read(), action);
    let is_available = (editor.document().is_drawable() || !needs_canvas) && is_available(&editor);
    NamedAction {
        group: "Drawing",
        keys,
        needs_canvas,
        ..NamedAction::named(label, is_available, run)
    }
}

fn can_run(workspace: &Workspace) -> bool {
    workspace.is_drawing() && workspace.run_player.read().run().is_some()
}

/// Those that may have keys. Where two share a key, the first that is available gets it.
pub fn keyed(workspace: &Workspace) -> Vec<NamedAction> {
    let (is_drawing, can_run) = (workspace.is_drawing(), can_run(workspace));
    let is_typing = !is_drawing && workspace.shell.read().lesson.is_none();
    let actions =
        ACTIONS.iter().filter(|_| is_drawing).map(|action| drawing_action(workspace, action));
    let lists = [
        ("Running", STEPPING, can_run || !is_drawing),
        ("Running", RUNNING, can_run),
        ("Drawing", if is_typing { TYPING } else { &[] }, true),
        ("General", GENERAL, !workspace.is_embedded),
        (
            "General",
            &[("Check the answer", &["Ctrl+Enter"], |w| w.send(Command::Check))],
            workspace.exercise().is_some(),
        ),
    ];
    actions.chain(listed(workspace, &lists)).collect()
}

pub fn all(workspace: &Workspace) -> Vec<NamedAction> {
    let is_drawing = workspace.is_drawing();
    let lists = [
        ("General", UNKEYED, true),
        ("General", EXPORTING, is_drawing),
        (
            "Running",
            &[("Export the trace as text", &[], exports::export_trace)],
            can_run(workspace),
        ),
        // Their keys reach the page as clipboard events, which need no permission.
        ("Drawing", &[("Copy", &[], copy)], !workspace.editor.read().selection().is_empty()),
        ("Drawing", &[("Paste", &[], paste)], is_drawing && workspace.document().is_drawable()),
        ("General", TEACHING, workspace.answer().can_be_an_answer()),
    ];
    let views = View::ALL.map(|view| {
        let show = workspace.on(move |workspace, ()| workspace.show(view));
        NamedAction::named(format!("Show the {}", view.name()), is_drawing, show)
    });
    let starters = Work::starters().chain(Work::labs()).map(|(title, work)| {
        NamedAction::named(
            format!("New {title}"),
            true,
            workspace.on(move |workspace, ()| workspace.open_new(work.clone())),
        )
    });
    let lessons = workspace.methods().map(|method| {
        NamedAction::named(
            method.title,
            true,
            workspace.on(move |workspace, ()| workspace.teach(method, None)),
        )
    });
    keyed(workspace)
        .into_iter()
        .chain(listed(workspace, &lists))
        .chain(views)
        .chain(starters)
        .chain(lessons)
        .collect()
}

fn refused(workspace: &Workspace) {
    workspace.tell(Notice::error(
        "The browser refused the clipboard.",
        vec!["Use Ctrl+C and Ctrl+V on the canvas.".into()],
    ));
}

fn copy(workspace: &Workspace) {
    let (workspace, text) = (workspace.clone(), workspace.editor.read().copy().unwrap_or_default());
    clipboard::write(&text, move |worked| {
        if !worked {
            refused(&workspace);
        }
    });
}

fn paste(workspace: &Workspace) {
    let workspace = workspace.clone();
    clipboard::read(move |text| {
        text.map_or_else(|| refused(&workspace), |text| workspace.send(Command::Paste(text)))
    });
}
