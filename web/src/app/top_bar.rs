use deltastar_editor::Action;
use yew::prelude::*;

use super::export_sheet::Subject;
use super::keeper::Saving;
use super::work::Work;
use super::{Sheet, Workspace, WorkspaceProps, exports, files};
use crate::browser::value_of;
use crate::store::{use_part, use_watch};
use crate::widgets::{Icon, Menu, button, element, item};

fn is_available(editor: &deltastar_editor::Editor, label: &str) -> bool {
    Action::named(label).is_some_and(|action| (action.is_available)(editor))
}

#[component]
pub fn History(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let drawn = use_part(&workspace.editor, |editor| ["Undo", "Redo"].map(|label| is_available(editor, label)));
    let typed = use_part(&workspace.desk, |desk| [false, true].map(|is_forward| desk.can_travel(is_forward)));
    let is_covered = use_part(&workspace.shell, |shell| shell.lesson.is_some());
    let buttons = [(Icon::UNDO, "Undo", 0), (Icon::REDO, "Redo", 1)].map(|(icon, label, way)| {
        let enabled = (drawn[way] || typed[way]) && !is_covered;
        let onclick = match typed[way] {
            true => workspace.desk.on(move |desk, _| desk.travel(way == 1)),
            false => workspace.editor.on(move |editor, _| _ = Action::named(label).map(|action| editor.perform(action))),
        };
        html! { <button type="button" class="quiet history" aria-label={label} disabled={!enabled} {onclick}>{icon.view()}<span>{label}</span></button> }
    });
    Html::from_iter(buttons)
}

#[component]
pub fn TopBar(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.deck);
    use_part(&workspace.editor, |editor| editor.document().title.clone());
    use_part(&workspace.desk, |desk| desk.script.as_ref().map(|script| (script.kind, script.value("title"))));
    use_part(&workspace.shell, |shell| shell.lesson.is_some());
    let is_exercise =
        use_part(&workspace.assignment, |own| own.script.as_ref().map(|script| script.value("title"))).is_some();
    let (title, can_be_set) = (workspace.title(), workspace.answer().can_be_an_answer());
    let saving = use_part(&workspace.keeper, |keeper| keeper.state);
    let can_run = use_part(&workspace.session, |session| session.run().is_some());
    use_effect_with(title.clone(), |title| {
        gloo::utils::document().set_title(&if title.is_empty() {
            "Deltastar".to_owned()
        } else {
            format!("{title} · Deltastar")
        });
    });
    let act = |run: fn(&Workspace)| workspace.on(move |workspace, _| run(workspace));
    let starter = |(title, work): (&'static str, Work)| {
        item(title, "", true, workspace.on(move |workspace, _| workspace.open_new(work.clone())))
    };
    let saved = match saving {
        Saving::NothingToSave => Html::default(),
        Saving::Writing => element("span", "saved", "Saving…"),
        Saving::Saved => element("span", "saved", "Saved in this browser"),
        Saving::SavedAsCopy => element("span", "saved unusual", "Saved as a copy: another tab changed the original"),
        Saving::Failed => button(
            "saved unusual link",
            "Not saved: the browser’s storage is full or off. Download",
            act(exports::export_source),
        ),
    };
    html! {
        <header class="top-bar">
            <h1 class="math" aria-label="Deltastar">{"δ*"}</h1>
            {button("quiet", "Library", workspace.open_sheet(Some(Sheet::Library)))}
            <Menu label={Html::from("New")} class="quiet">{Html::from_iter(Work::starters().map(starter))}<hr/>{Html::from_iter(Work::labs().map(starter))}<hr/>{item("Deck of slides", "", true, act(Workspace::open_new_deck))}{item(if is_exercise { "Edit this exercise…" } else { "Exercise from this document…" }, "", can_be_set, workspace.open_sheet(Some(Sheet::Author)))}{item("Open a file…", "Ctrl+O", true, act(files::pick))}</Menu>
            <span class="title" data-text={if title.is_empty() { "Untitled".to_owned() } else { title.clone() }}>
                <input type="text" aria-label="Title" value={title} placeholder="Untitled" size="1" autocomplete="off" oninput={workspace.on(|workspace, event: InputEvent| workspace.rename(value_of(&event)))}
                    onblur={workspace.editor.on(|editor, _| editor.end_typing())}/>
            </span>
            {saved}
            <span class="push-right"/>
            <History workspace={workspace.clone()}/>
            {button("second-row", "Convert", workspace.open_sheet(Some(Sheet::Convert)))}
            {button("second-row", "Present", act(Workspace::start_presenting))}
            <Menu label={Html::from("Export")}>
                {export_items(workspace, can_run)}
            </Menu>
            {button("primary second-row", "Share", workspace.open_sheet(Some(Sheet::Share)))}
            <Menu label={Icon::MORE.view()} name="Menu" class="quiet square">
                {item("Grade a class…", "", can_be_set, act(Workspace::start_grading))}
                {item("Notation and theme…", "", true, workspace.open_sheet(Some(Sheet::Settings)))}
                {item("Search actions…", "Ctrl+K", true, workspace.open_sheet(Some(Sheet::Palette)))}
                {item("Keys and gestures…", "?", true, workspace.open_sheet(Some(Sheet::Help)))}
            </Menu>
        </header>
    }
}

fn export_items(workspace: &Workspace, can_run: bool) -> Html {
    let act = |run: fn(&Workspace)| workspace.on(move |workspace, _| run(workspace));
    let foreign = |label: &'static str, ending, format| {
        item(label, ending, true, workspace.on(move |workspace, _| exports::export_foreign(workspace, format)))
    };
    let sheet = |label: &'static str, enabled, subject| {
        item(label, "", enabled, workspace.open_sheet(Some(Sheet::Export(subject))))
    };
    let kind = workspace.front().key();
    let mut items = vec![item(
        match kind {
            "lesson" => "Save the lesson",
            "exercise" => "Save the exercise with this answer",
            _ => "Save the document",
        },
        ".dstar",
        true,
        act(exports::export_source),
    )];
    if kind == "exercise" && workspace.exercise().is_some_and(|script| script.document("solution").is_some()) {
        items.push(item("Student copy, without the solution", ".dstar", true, act(exports::export_student_copy)));
    }
    if workspace.is_drawing() {
        let is_drawable = workspace.document().is_drawable();
        items.extend([
            item("Diagram as SVG", ".svg", is_drawable, act(exports::export_svg)),
            item("Diagram as PNG", ".png", is_drawable, act(exports::export_png)),
            foreign("Diagram as PDF", ".pdf", "pdf"),
            foreign("Diagram as TikZ", ".tex", "tikz"),
            foreign("For Graphviz", ".dot", "dot"),
            foreign("For JFLAP", ".jff", "jff"),
            item("Trace as text", ".txt", can_run, act(exports::export_trace)),
            html! { <hr/> },
            sheet("Run as a handout or GIF…", can_run, Subject::Run),
            sheet("Copy, tables and more…", true, Subject::Diagram),
        ]);
    } else {
        items.extend(
            (kind != "lesson" && workspace.answer().can_be_an_answer()).then(|| foreign("For JFLAP", ".jff", "jff")),
        );
        items.push(sheet("Worked solution: print, LaTeX, Markdown…", true, Subject::Solution));
    }
    Html::from_iter(items)
}
