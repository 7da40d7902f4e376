//! The Table, Text and Definition views. Each has the diagram beside it, which follows every edit and step.

mod definition;
mod source;
mod table;
mod text;

pub use definition::DefinitionView;
pub use source::SourceField;
pub use table::TableView;
pub use text::TextView;
use yew::prelude::*;

use super::diagram::LiveFigure;
use crate::platform::store::{Shared, use_part};
use crate::state::workspace::{Workspace, WorkspaceProps};

fn beside_diagram(workspace: &Workspace, class: &'static str, content: Html) -> Html {
    html! { <div class={classes!("split", class)}>{content}<Preview workspace={workspace.clone()}/></div> }
}

#[component]
fn Preview(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (scene, machine) = use_part(&workspace.editor, |editor| {
        (Shared(editor.scene().clone()), editor.shown().machine.clone())
    });
    if scene.states.len() < machine.states.len() {
        return html! { <div class="preview"><p class="aside">{"This machine is too large to draw."}</p></div> };
    }
    html! { <div class="preview"><LiveFigure scene={scene.0} {machine} run_player={workspace.run_player.clone()}/></div> }
}
