//! The parts of the workbench that an embedded editor has too.

use deltastar_editor::Playback;
use yew::prelude::*;

use super::canvas::Canvas;
use super::chips::Chips;
use crate::components::run::{Narration, Stack, Strips, Transport, WordField};
use crate::state::lazy_module::use_lazy_module;
use crate::state::routes::Screen;
use crate::state::shell::View;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::tabs;

/// Draws the tabs of the views, the chips, and the current view with the hints over it.
pub fn stage(workspace: &Workspace, view: View) -> Html {
    let views = View::ALL.map(|view| (view, view.name().into())).into();
    let show = workspace.on(|workspace, view| workspace.show(view));
    let props = WorkspaceProps { workspace: workspace.clone() };
    let content = match view {
        View::Diagram => html! { <Canvas ..props.clone()/> },
        View::Table => workspace.lazy_screen(Screen::TableView),
        View::Text => workspace.lazy_screen(Screen::TextView),
        View::Definition => workspace.lazy_screen(Screen::DefinitionView),
    };
    html! {
        <div class="stage">
            <div class="stage-bar">
                {tabs("Views", views, view, &show)}
                <Chips ..props.clone()/>
            </div>
            <div class="view" role="tabpanel" aria-label={view.name()}>
                {content}
                <LazyHints ..props/>
            </div>
        </div>
    }
}

/// The hints are not worth waiting for, and come when the lazy module does.
#[component]
fn LazyHints(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let lazy_module = use_lazy_module();
    match lazy_module {
        Some(module) => (module.draw)(workspace, Screen::Hints),
        None => Html::default(),
    }
}

/// Draws the input word and its run.
pub fn dock(workspace: &Workspace, has_stack: bool) -> Html {
    let run_player = &workspace.run_player;
    let onchange = workspace.editor.on(|editor, word: String| editor.set_input(&word));
    let onsubmit = run_player.on(|run_player, ()| run_player.seek(Playback::END));
    html! {
        <div class="dock">
            <div class="dock-bar">
                <WordField run_player={run_player.clone()} {onchange} {onsubmit}/>
                <Transport run_player={run_player.clone()}/>
            </div>
            <Strips run_player={run_player.clone()}/>
            if has_stack {
                <Stack run_player={run_player.clone()}/>
            }
            <Narration run_player={run_player.clone()}/>
        </div>
    }
}
