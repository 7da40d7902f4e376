//! What the page says while a document is being opened, and about saving it.

use yew::prelude::*;

use crate::platform::store::{use_part, use_watch};
use crate::state::autosave::Saving;
use crate::state::exports::export_source;
use crate::state::loading_state::Loading;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{button, element};

/// Says that a worker is reading a document, and offers to cancel that.
#[component]
pub fn LoadingNotice(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.loading);
    let Loading::InWorker { name, .. } = &*workspace.loading.read() else { return Html::default() };
    let cancel = workspace.on(|workspace, _| {
        workspace.stop_loading();
        workspace.shell.update(|shell| shell.picking = None);
    });
    html! {
        <div class="notice awaited" role="status" aria-label="Opening">
            <p>{format!("{name} is being read… ")}<progress aria-label="Reading"/></p>
            {button("", "Cancel", cancel)}
        </div>
    }
}

/// Says whether the open document is saved, and why if it is not.
#[component]
pub fn SaveStatus(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    match use_part(&workspace.autosave, |autosave| autosave.state.clone()) {
        Saving::NothingToSave => Html::default(),
        Saving::Writing => element("span", "saved", "Saving…"),
        Saving::Saved => element("span", "saved", "Saved in this browser"),
        Saving::SavedAsCopy => {
            element("span", "saved unusual", "Saved as a copy: another tab changed the original")
        }
        Saving::Failed(error) => button(
            "saved unusual link",
            format!("Not saved: {error}. Download"),
            workspace.on(|workspace, _| export_source(workspace)),
        ),
    }
}
