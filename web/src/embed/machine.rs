//! The frame of an embedded editor of a machine.

use deltastar_core::Kind;
use deltastar_editor::Open;
use yew::prelude::*;

use crate::components::undo_buttons::UndoButtons;
use crate::platform::store::use_part;
use crate::screens::exercise::ExerciseBar;
use crate::screens::machine::workbench;
use crate::screens::present::{open_link, presenter};
use crate::state::workspace::Workspace;
use crate::widgets::element;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    pub app_url: AttrValue,
}

#[component]
pub fn EmbeddedMachine(Props { workspace, app_url }: &Props) -> Html {
    let view = use_part(&workspace.shell, |shell| shell.view);
    let presentation = use_part(&workspace.shell, |shell| shell.presentation.clone());
    let title = use_part(&workspace.open, Open::title);
    let has_stack = use_part(&workspace.run_player, |player| player.machine().kind == Kind::Pda);
    if let Some(presentation) = presentation {
        return presenter(workspace, presentation);
    }
    let linked = workspace.clone();
    html! {
        <div class="embedded-editor">
            <div class="links">
                {element("strong", "", title)}
                <UndoButtons open={workspace.open.clone()}/>
                {open_link(app_url.clone(), move || linked.link())}
            </div>
            <ExerciseBar workspace={workspace.clone()}/>
            {workbench::stage(workspace, view)}
            {workbench::dock(workspace, has_stack)}
        </div>
    }
}
