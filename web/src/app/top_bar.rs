//! The bar along the top of the app: the title, the menus, and the ways out of the workbench.

use deltastar_editor::Open;
use yew::prelude::*;

use crate::components::undo_buttons::UndoButtons;
use crate::platform::dom::value_of;
use crate::platform::store::use_part;
use crate::screens::library::status::SaveStatus;
use crate::state::lazy_module::use_lazy_module;
use crate::state::routes::{Command, Screen};
use crate::state::shell::Sheet;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Icon, Menu, button, item};

const UNTITLED: &str = "Untitled";

#[component]
pub fn TopBar(props: &WorkspaceProps) -> Html {
    let workspace = &props.workspace;
    let is_waiting = use_lazy_module().is_none();
    let title = use_part(&workspace.open, Open::title);
    let can_grade = use_part(&workspace.open, Open::can_be_an_answer);
    use_part(&workspace.open, menu_state);
    use_part(&workspace.run_player, |player| player.run().is_some());
    use_effect_with(title.clone(), |title| set_tab_title(title));

    let send = |command: Command| workspace.on(move |workspace, _| workspace.send(command.clone()));
    let sheet = |sheet| workspace.open_sheet(Some(sheet));
    html! {
        <header class="top-bar">
            <h1 class="math" aria-label="Deltastar">{"δ*"}</h1>
            {button("quiet", "Library", sheet(Sheet::Library))}
            <Menu label={Html::from("New")} class="quiet" {is_waiting}>
                {workspace.lazy_screen(Screen::NewMenu)}
            </Menu>
            {title_field(workspace, title)}
            <SaveStatus ..props.clone()/>
            <span class="push-right"/>
            <UndoButtons open={workspace.open.clone()}/>
            {button("", "Convert", sheet(Sheet::Convert))}
            {button("", "Present", send(Command::Present))}
            <Menu label={Html::from("Export")} {is_waiting}>
                {workspace.lazy_screen(Screen::ExportMenu)}
            </Menu>
            {button("primary", "Share", sheet(Sheet::Share))}
            <Menu label={Icon::MORE.view()} name="Menu" class="quiet square">
                {item("Grade a class…", "", can_grade, send(Command::Grade))}
                {item("Notation and theme…", "", true, sheet(Sheet::Settings))}
                {item("Search actions…", "Ctrl+K", true, sheet(Sheet::Palette))}
                {item("Keys and gestures…", "?", true, sheet(Sheet::Help))}
            </Menu>
        </header>
    }
}

/// What the items of the New and Export menus depend on.
#[derive(PartialEq)]
struct MenuState {
    is_lesson: bool,
    /// For a machine, whether it can be drawn.
    is_drawable: Option<bool>,
    /// For an exercise, whether it has a solution.
    has_solution: Option<bool>,
}

fn menu_state(open: &Open) -> MenuState {
    MenuState {
        is_lesson: open.is_lesson(),
        is_drawable: open.machine().map(|editor| editor.document().is_drawable()),
        has_solution: open.assignment().map(|assignment| assignment.has_solution()),
    }
}

fn set_tab_title(title: &str) {
    let separator = if title.is_empty() { "" } else { " · " };
    gloo::utils::document().set_title(&format!("{title}{separator}Deltastar"));
}

fn title_field(workspace: &Workspace, title: String) -> Html {
    // The styles make the field as wide as this text.
    let shown = if title.is_empty() { UNTITLED.to_owned() } else { title.clone() };
    let oninput = workspace.on(|workspace, event: InputEvent| workspace.rename(&value_of(&event)));
    let onblur = workspace.open.on(|open, _| open.end_typing());
    html! {
        <span class="title" data-text={shown}>
            <input
                type="text"
                aria-label="Title"
                value={title}
                placeholder={UNTITLED}
                size="1"
                autocomplete="off"
                {oninput}
                {onblur}
            />
        </span>
    }
}
