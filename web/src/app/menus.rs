//! The items of the New and Export menus.

use deltastar_formats::{Document, DocumentKind};
use yew::prelude::*;

use crate::state::exports;
use crate::state::shell::{ExportSubject, Sheet};
use crate::state::workspace::Workspace;
use crate::state::{examples, incoming};
use crate::widgets::item;
use crate::workers::exporting::FileFormat;

pub fn new_items(workspace: &Workspace) -> Html {
    let starter = |document: Document| {
        let title = document.kind().title();
        let open = workspace.on(move |workspace, _| workspace.open_new(document.clone()));
        item(title, "", true, open)
    };
    let author_label = if workspace.assignment.read().is_some() {
        "Edit this exercise…"
    } else {
        "Exercise from this document…"
    };
    let can_author = workspace.open.read().can_be_an_answer();
    html! {
        <>
            {Html::from_iter(examples::starters().into_iter().map(starter))}
            <hr/>
            {Html::from_iter(examples::lab_starters().into_iter().map(starter))}
            <hr/>
            {item("Deck of slides", "", true, on_click(workspace, Workspace::open_new_deck))}
            {item(author_label, "", can_author, workspace.open_sheet(Some(Sheet::Author)))}
            {item("Open a file…", "Ctrl+O", true, on_click(workspace, incoming::pick))}
        </>
    }
}

pub fn export_items(workspace: &Workspace) -> Html {
    let kind = workspace.open.read().on_screen().kind();
    let mut items = save_items(workspace, kind);
    if workspace.is_drawing() {
        items.extend(machine_items(workspace));
    } else {
        if kind != DocumentKind::Lesson && workspace.open.read().can_be_an_answer() {
            items.push(format_item(workspace, "For JFLAP", FileFormat::Jff));
        }
        let label = "Worked solution: print, LaTeX, Markdown…";
        items.push(sheet_item(workspace, label, true, ExportSubject::Solution));
    }
    Html::from_iter(items)
}

/// Returns the items that save the document in its own format.
fn save_items(workspace: &Workspace, kind: DocumentKind) -> Vec<Html> {
    let label = match kind {
        DocumentKind::Lesson => "Save the lesson",
        DocumentKind::Exercise => "Save the exercise with this answer",
        _ => "Save the document",
    };
    let mut items = vec![item(label, ".dstar", true, on_click(workspace, exports::export_source))];
    if kind == DocumentKind::Exercise
        && workspace.assignment.read().is_some_and(|assignment| assignment.has_solution())
    {
        let save = on_click(workspace, exports::export_student_copy);
        items.push(item("Student copy, without the solution", ".dstar", true, save));
    }
    items
}

fn machine_items(workspace: &Workspace) -> Vec<Html> {
    let is_drawable = workspace.machine().is_some_and(|document| document.is_drawable());
    let can_run = workspace.can_run();
    vec![
        item("Diagram as SVG", ".svg", is_drawable, on_click(workspace, exports::export_svg)),
        item("Diagram as PNG", ".png", is_drawable, on_click(workspace, exports::export_png)),
        format_item(workspace, "Diagram as PDF", FileFormat::Pdf),
        format_item(workspace, "Diagram as TikZ", FileFormat::Tikz),
        format_item(workspace, "For Graphviz", FileFormat::Dot),
        format_item(workspace, "For JFLAP", FileFormat::Jff),
        item("Trace as text", ".txt", can_run, on_click(workspace, exports::export_trace)),
        html! { <hr/> },
        sheet_item(workspace, "Run as a handout or GIF…", can_run, ExportSubject::Run),
        sheet_item(workspace, "Copy, tables and more…", true, ExportSubject::Diagram),
    ]
}

/// Draws an item that downloads the document in `format`.
fn format_item(workspace: &Workspace, label: &'static str, format: FileFormat) -> Html {
    let export = workspace.on(move |workspace, _| exports::export_foreign(workspace, format));
    item(label, format.ending(), true, export)
}

/// Draws an item that opens the export sheet on `subject`.
fn sheet_item(
    workspace: &Workspace,
    label: &'static str,
    enabled: bool,
    subject: ExportSubject,
) -> Html {
    item(label, "", enabled, workspace.open_sheet(Some(Sheet::Export(subject))))
}

fn on_click(workspace: &Workspace, act: fn(&Workspace)) -> Callback<MouseEvent> {
    workspace.on(move |workspace, _| act(workspace))
}
