//! The Table, Text and Definition views. Each has the diagram beside it, which follows every edit and step.

mod definition;
mod table;
mod text;

pub use definition::DefinitionView;
pub use table::TableView;
pub use text::TextView;
use yew::prelude::*;

use crate::app::{Workspace, WorkspaceProps};
use crate::diagram::LiveFigure;
use crate::store::{Shared, use_part};

fn beside_diagram(workspace: &Workspace, class: &'static str, content: Html) -> Html {
    html! { <div class={classes!("split", class)}>{content}<Preview workspace={workspace.clone()}/></div> }
}

#[component]
fn Preview(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (scene, machine) =
        use_part(&workspace.editor, |editor| (Shared(editor.scene().clone()), editor.shown().machine.clone()));
    html! { <div class="preview"><LiveFigure scene={scene.0} {machine} session={workspace.session.clone()}/></div> }
}
