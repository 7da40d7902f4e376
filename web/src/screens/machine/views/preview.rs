//! The diagram beside a view, which follows every edit and every step.

use yew::prelude::*;

use crate::components::diagram::LiveFigure;
use crate::platform::store::{Shared, use_part};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::element;

pub fn beside_diagram(workspace: &Workspace, class: &'static str, content: Html) -> Html {
    html! {
        <div class={classes!("split", class)}>
            {content}
            <Preview workspace={workspace.clone()}/>
        </div>
    }
}

#[component]
fn Preview(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let shown = use_part(&workspace.open, |open| {
        let editor = open.machine()?;
        Some((Shared(editor.scene().clone()), editor.shown().machine.clone()))
    });
    let Some((Shared(scene), machine)) = shown else { return Html::default() };
    let content = if scene.states.len() < machine.states.len() {
        element("p", "aside", "This machine is too large to draw.")
    } else {
        html! { <LiveFigure {scene} {machine} run_player={workspace.run_player.clone()}/> }
    };
    element("div", "preview", content)
}
