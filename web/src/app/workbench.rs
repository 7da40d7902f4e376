//! The parts of the workbench that an embedded editor has too.

use deltastar_editor::Playback;
use yew::prelude::*;

use super::chips::Chips;
use super::extras::use_extras;
use super::{Screen, View, Workspace, WorkspaceProps};
use crate::canvas::Canvas;
use crate::run::{Narration, Stack, Strips, Transport, WordField};
use crate::widgets::tabs;

pub fn stage(workspace: &Workspace, view: View) -> Html {
    let views = View::ALL.map(|view| (view, view.name().into())).into();
    let show = workspace.on(|workspace, view| workspace.show(view));
    let props = WorkspaceProps { workspace: workspace.clone() };
    html! {
        <div class="stage">
            <div class="stage-bar">{tabs("Views", views, view, &show)}<Chips ..props.clone()/></div>
            <div class="view" role="tabpanel" aria-label={view.name()}>
                {match view {
                    View::Diagram => html! { <Canvas ..props.clone()/> },
                    View::Table => workspace.extra(Screen::Table),
                    View::Text => workspace.extra(Screen::Text),
                    View::Definition => workspace.extra(Screen::Definition),
                }}
                <Advice ..props/>
            </div>
        </div>
    }
}

/// The hints are not worth waiting for, and come when the extras do.
#[component]
fn Advice(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_extras().map(|extras| (extras.draw)(workspace, Screen::Hints)).unwrap_or_default()
}

pub fn dock(workspace: &Workspace, has_stack: bool) -> Html {
    let session = &workspace.session;
    let type_word = workspace.editor.on(|editor, word: String| editor.set_input(&word));
    html! {
        <div class="dock">
            <div class="dock-bar">
                <WordField session={session.clone()} onchange={type_word} onsubmit={session.on(|session, ()| session.seek(Playback::END))}/>
                <Transport session={session.clone()}/>
            </div>
            <Strips session={session.clone()}/>
            if has_stack { <Stack session={session.clone()}/> }
            <Narration session={session.clone()}/>
        </div>
    }
}
