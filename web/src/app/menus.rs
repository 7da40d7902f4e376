//! The items of the New and Export menus.

use deltastar_formats::{DocumentKind, Role};
use yew::prelude::*;

use crate::screens::share::exports;
use crate::state::incoming;
use crate::state::shell::ExportSubject;
use crate::state::shell::Sheet;
use crate::state::work::Work;
use crate::state::workspace::Workspace;
use crate::widgets::item;
use crate::workers::exporting::FileFormat;

pub fn new_items(workspace: &Workspace) -> Html {
    let act = |run: fn(&Workspace)| workspace.on(move |workspace, _| run(workspace));
    let starter = |(title, work): (&'static str, Work)| {
        item(title, "", true, workspace.on(move |workspace, _| workspace.open_new(work.clone())))
    };
    let author = if workspace.exercise().is_some() {
        "Edit this exercise…"
    } else {
        "Exercise from this document…"
    };
    html! {
        <>
            {Html::from_iter(Work::starters().map(starter))}
            <hr/>
            {Html::from_iter(Work::labs().map(starter))}
            <hr/>
            {item("Deck of slides", "", true, act(Workspace::open_new_deck))}
            {item(author, "", workspace.answer().can_be_an_answer(), workspace.open_sheet(Some(Sheet::Author)))}
            {item("Open a file…", "Ctrl+O", true, act(incoming::pick))}
        </>
    }
}

pub fn export_items(workspace: &Workspace) -> Html {
    let act = |run: fn(&Workspace)| workspace.on(move |workspace, _| run(workspace));
    let foreign = |label: &'static str, format: FileFormat| {
        item(
            label,
            format.ending(),
            true,
            workspace.on(move |workspace, _| exports::export_foreign(workspace, format)),
        )
    };
    let sheet = |label: &'static str, enabled, subject| {
        item(label, "", enabled, workspace.open_sheet(Some(Sheet::Export(subject))))
    };
    let (kind, can_run) = (workspace.front().kind(), workspace.run_player.read().run().is_some());
    let mut items = vec![item(
        match kind {
            DocumentKind::Lesson => "Save the lesson",
            DocumentKind::Exercise => "Save the exercise with this answer",
            _ => "Save the document",
        },
        ".dstar",
        true,
        act(exports::export_source),
    )];
    if kind == DocumentKind::Exercise
        && workspace.exercise().is_some_and(|script| script.document(Role::Solution).is_some())
    {
        items.push(item(
            "Student copy, without the solution",
            ".dstar",
            true,
            act(exports::export_student_copy),
        ));
    }
    if workspace.is_drawing() {
        let is_drawable = workspace.document().is_drawable();
        items.extend([
            item("Diagram as SVG", ".svg", is_drawable, act(exports::export_svg)),
            item("Diagram as PNG", ".png", is_drawable, act(exports::export_png)),
            foreign("Diagram as PDF", FileFormat::Pdf),
            foreign("Diagram as TikZ", FileFormat::Tikz),
            foreign("For Graphviz", FileFormat::Dot),
            foreign("For JFLAP", FileFormat::Jff),
            item("Trace as text", ".txt", can_run, act(exports::export_trace)),
            html! { <hr/> },
            sheet("Run as a handout or GIF…", can_run, ExportSubject::Run),
            sheet("Copy, tables and more…", true, ExportSubject::Diagram),
        ]);
    } else {
        items.extend(
            (kind != DocumentKind::Lesson && workspace.answer().can_be_an_answer())
                .then(|| foreign("For JFLAP", FileFormat::Jff)),
        );
        items.push(sheet(
            "Worked solution: print, LaTeX, Markdown…",
            true,
            ExportSubject::Solution,
        ));
    }
    Html::from_iter(items)
}
