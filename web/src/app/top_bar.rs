use deltastar_editor::Action;
use deltastar_formats::Setting;
use yew::prelude::*;

use super::lazy_routes::{Command, Screen};
use crate::platform::dom::value_of;
use crate::platform::store::{use_part, use_watch};
use crate::screens::library::status::SaveStatus;
use crate::state::lazy_module::use_lazy_module;
use crate::state::shell::Sheet;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Icon, Menu, button, item};

fn is_available(editor: &deltastar_editor::Editor, label: &str) -> bool {
    Action::named(label).is_some_and(|action| (action.is_available)(editor))
}

#[component]
pub fn History(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let drawn = use_part(&workspace.editor, |editor| {
        ["Undo", "Redo"].map(|label| is_available(editor, label))
    });
    let typed = use_part(&workspace.text_editor, |text_editor| {
        [false, true].map(|is_forward| text_editor.can_travel(is_forward))
    });
    let is_covered = use_part(&workspace.shell, |shell| shell.lesson.is_some());
    let buttons = [(Icon::UNDO, "Undo", 0), (Icon::REDO, "Redo", 1)].map(|(icon, label, way)| {
        let enabled = (drawn[way] || typed[way]) && !is_covered;
        let onclick = match typed[way] {
            true => workspace.text_editor.on(move |text_editor, _| text_editor.travel(way == 1)),
            false => workspace.editor.on(move |editor, _| _ = Action::named(label).map(|action| editor.perform(action))),
        };
        html! { <button type="button" class="quiet history" aria-label={label} disabled={!enabled} {onclick}>{icon.view()}<span>{label}</span></button> }
    });
    Html::from_iter(buttons)
}

#[component]
pub fn TopBar(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let lazy_module = use_lazy_module();
    use_watch(&workspace.deck);
    use_part(&workspace.editor, |editor| editor.document().title.clone());
    use_part(&workspace.text_editor, |text_editor| {
        text_editor.script.as_ref().map(|script| (script.kind(), script.value(Setting::Title)))
    });
    use_part(&workspace.shell, |shell| shell.lesson.is_some());
    use_part(&workspace.open_exercise, |own| {
        own.script.as_ref().map(|script| script.value(Setting::Title))
    });
    let (title, can_be_set) = (workspace.title(), workspace.answer().can_be_an_answer());
    use_part(&workspace.run_player, |run_player| run_player.run().is_some());
    use_effect_with(title.clone(), |title| {
        gloo::utils::document().set_title(&if title.is_empty() {
            "Deltastar".to_owned()
        } else {
            format!("{title} · Deltastar")
        });
    });
    let act = |run: fn(&Workspace)| workspace.on(move |workspace, _| run(workspace));
    html! {
        <header class="top-bar">
            <h1 class="math" aria-label="Deltastar">{"δ*"}</h1>
            {button("quiet", "Library", workspace.open_sheet(Some(Sheet::Library)))}
            <Menu label={Html::from("New")} class="quiet" is_waiting={lazy_module.is_none()}>{workspace.lazy_screen(Screen::NewMenu)}</Menu>
            <span class="title" data-text={if title.is_empty() { "Untitled".to_owned() } else { title.clone() }}>
                <input type="text" aria-label="Title" value={title} placeholder="Untitled" size="1" autocomplete="off" oninput={workspace.on(|workspace, event: InputEvent| workspace.rename(value_of(&event)))}
                    onblur={workspace.editor.on(|editor, _| editor.end_typing())}/>
            </span>
            <SaveStatus workspace={workspace.clone()}/>
            <span class="push-right"/>
            <History workspace={workspace.clone()}/>
            {button("", "Convert", workspace.open_sheet(Some(Sheet::Convert)))}
            {button("", "Present", act(|workspace| workspace.send(Command::Present)))}
            <Menu label={Html::from("Export")} is_waiting={lazy_module.is_none()}>
                {workspace.lazy_screen(Screen::ExportMenu)}
            </Menu>
            {button("primary", "Share", workspace.open_sheet(Some(Sheet::Share)))}
            <Menu label={Icon::MORE.view()} name="Menu" class="quiet square">
                {item("Grade a class…", "", can_be_set, act(|workspace| workspace.send(Command::Grade)))}
                {item("Notation and theme…", "", true, workspace.open_sheet(Some(Sheet::Settings)))}
                {item("Search actions…", "Ctrl+K", true, workspace.open_sheet(Some(Sheet::Palette)))}
                {item("Keys and gestures…", "?", true, workspace.open_sheet(Some(Sheet::Help)))}
            </Menu>
        </header>
    }
}
