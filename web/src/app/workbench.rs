//! The parts of the workbench that an embedded editor has too.

use deltastar_editor::Playback;
use yew::prelude::*;

use super::chips::Chips;
use super::hints::Hints;
use super::shell::Podium;
use super::{View, Workspace, WorkspaceProps};
use crate::canvas::Canvas;
use crate::lesson::Lecture;
use crate::run::{Narration, Stack, Strips, Transport, WordField};
use crate::show::{Presenter, Show};
use crate::views::{DefinitionView, TableView, TextView};
use crate::widgets::tabs;

pub fn presenter(workspace: &Workspace, podium: Podium) -> Html {
    let onleave = workspace.on(|workspace, ()| workspace.stop_presenting());
    match podium {
        Podium::Show(talk) => html! { <Presenter<Show> {talk} {onleave}/> },
        Podium::Lecture(talk) => html! { <Presenter<Lecture> {talk} {onleave}/> },
    }
}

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
                    View::Table => html! { <TableView ..props.clone()/> },
                    View::Text => html! { <TextView ..props.clone()/> },
                    View::Definition => html! { <DefinitionView ..props.clone()/> },
                }}
                <Hints ..props/>
            </div>
        </div>
    }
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
