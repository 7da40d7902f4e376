use deltastar_core::Kind;
use deltastar_editor::Action;
use yew::prelude::*;

use super::export_sheet::Subject;
use super::keeper::Saving;
use super::{Sheet, Workspace, WorkspaceProps, exports, files};
use crate::browser::value_of;
use crate::store::{use_part, use_watch};
use crate::widgets::{Icon, Menu, button, element, item};

fn is_available(editor: &deltastar_editor::Editor, label: &str) -> bool {
    Action::named(label).is_some_and(|action| (action.is_available)(editor))
}

#[component]
pub fn History(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (can_undo, can_redo) =
        use_part(&workspace.editor, |editor| (is_available(editor, "Undo"), is_available(editor, "Redo")));
    let buttons = [(Icon::UNDO, "Undo", can_undo), (Icon::REDO, "Redo", can_redo)].map(|(icon, label, enabled)| {
        let onclick = workspace.editor.on(move |editor, _| _ = Action::named(label).map(|action| editor.perform(action)));
        html! { <button type="button" class="quiet history" aria-label={label} disabled={!enabled} {onclick}>{icon.view()}<span>{label}</span></button> }
    });
    Html::from_iter(buttons)
}

#[component]
pub fn TopBar(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.deck);
    use_part(&workspace.editor, |editor| editor.document().title.clone());
    let title = workspace.content().title().to_owned();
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
    let starters =
        Kind::ALL.map(|kind| item(kind.title(), "", true, workspace.on(move |workspace, _| workspace.open_new(kind))));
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
            <Menu label={Html::from("New")} class="quiet">{Html::from_iter(starters)}<hr/>{item("Deck of slides", "", true, act(Workspace::open_new_deck))}{item("Open a file…", "Ctrl+O", true, act(files::pick))}</Menu>
            <span class="title" data-text={if title.is_empty() { "Untitled".to_owned() } else { title.clone() }}>
                <input type="text" aria-label="Title" value={title} placeholder="Untitled" size="1" autocomplete="off" oninput={workspace.on(|workspace, event: InputEvent| workspace.rename(value_of(&event)))}
                    onblur={workspace.editor.on(|editor, _| editor.end_typing())}/>
            </span>
            {saved}
            <span class="push-right"/>
            <History workspace={workspace.clone()}/>
            {button("second-row", "Present", act(Workspace::start_presenting))}
            <Menu label={Html::from("Export")}>
                {item("Save the document", ".dstar", true, act(exports::export_source))}
                {item("Diagram as SVG", ".svg", true, act(exports::export_svg))}
                {item("Diagram as PNG", ".png", true, act(exports::export_png))}
                {item("Diagram as PDF", ".pdf", true, act(|workspace| exports::export_foreign(workspace, "pdf")))}
                {item("Diagram as TikZ", ".tex", true, act(|workspace| exports::export_foreign(workspace, "tikz")))}
                {item("For Graphviz", ".dot", true, act(|workspace| exports::export_foreign(workspace, "dot")))}
                {item("For JFLAP", ".jff", true, act(|workspace| exports::export_foreign(workspace, "jff")))}
                {item("Trace as text", ".txt", can_run, act(exports::export_trace))}
                <hr/>
                {item("Run as a handout or GIF…", "", can_run, workspace.open_sheet(Some(Sheet::Export(Subject::Run))))}
                {item("Copy, tables and more…", "", true, workspace.open_sheet(Some(Sheet::Export(Subject::Diagram))))}
            </Menu>
            {button("primary second-row", "Share", workspace.open_sheet(Some(Sheet::Share)))}
            <Menu label={Icon::MORE.view()} name="Menu" class="quiet square">
                {item("Notation and theme…", "", true, workspace.open_sheet(Some(Sheet::Settings)))}
                {item("Search actions…", "Ctrl+K", true, workspace.open_sheet(Some(Sheet::Palette)))}
                {item("Keys and gestures…", "?", true, workspace.open_sheet(Some(Sheet::Help)))}
            </Menu>
        </header>
    }
}
