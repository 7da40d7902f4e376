//! The document as text.

use yew::prelude::*;

use super::preview::beside_diagram;
use crate::components::source_field::SourceField;
use crate::platform::store::use_part;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::button;

#[component]
pub fn TextView(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.editor;
    let draft = use_part(&workspace.open, |open| Some(open.machine()?.source()));
    let Some(draft) = draft else { return Html::default() };
    let discard = store.on(|editor, _| editor.discard_source());
    let content = html! {
        <SourceField
            name="Source"
            text={draft.text.clone()}
            errors={draft.errors.clone()}
            warnings={draft.warnings.clone()}
            oninput={store.on(|editor, text| editor.type_source(text))}
            onblur={store.on(|editor, ()| editor.end_typing())}
        >
            if !draft.errors.is_empty() {
                <p>
                    {"The diagram shows the last version without errors. "}
                    {button("link", "Go back to it", discard)}
                </p>
            }
        </SourceField>
    };
    beside_diagram(workspace, "", content)
}
