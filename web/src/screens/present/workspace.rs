//! The presenter for what a workspace has open.

use deltastar_editor::Open;
use yew::prelude::*;

use super::presenter::Presenter;
use crate::state::shell::Presentation;
use crate::state::slideshow::Slideshow;
use crate::state::workspace::Workspace;

pub fn presenter(workspace: &Workspace, presentation: Presentation) -> Html {
    let onleave = workspace.on(|workspace, ()| workspace.stop_presenting());
    match presentation {
        Presentation::Slideshow(presentable) => {
            html! { <Presenter<Slideshow> {presentable} {onleave}/> }
        }
        Presentation::Lesson => {
            html! { <Presenter<Open> presentable={workspace.open.clone()} {onleave}/> }
        }
    }
}
