//! The dialog that lists the lessons for the open document.

use deltastar_lessons::Entry;
use yew::prelude::*;

use crate::platform::store::use_watch;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, button, element};

#[component]
pub fn Convert(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.open);
    let open = workspace.open.read();
    let entries = open.offered_lessons();
    let has_errors = open.text().is_some_and(|editor| !editor.errors().is_empty());
    let is_reading = open.text().is_some_and(|editor| editor.is_reading());

    let advice = if has_errors {
        "The text has an error. Mend it first."
    } else if !entries.is_empty() {
        "Each is worked out step by step on your own document, which stays as it is."
    } else if is_reading {
        "Reading the document…"
    } else {
        "There are no lessons for this kind of document."
    };
    let groups = entries.chunk_by(|one, next| one.group == next.group);
    let sections = groups.map(|group| section(workspace, group));
    html! {
        <Dialog title="Convert" class="convert" onclose={workspace.open_sheet(None)}>
            {element("p", "aside", advice)}
            if !has_errors {
                {element("div", "methods", Html::from_iter(sections))}
            }
        </Dialog>
    }
}

/// Draws the entries of one group under its title.
fn section(workspace: &Workspace, entries: &[&'static Entry]) -> Html {
    let mut items = vec![element("h3", "", entries[0].group.title())];
    for &entry in entries {
        // The dots say that a second document is asked for first.
        let has_dots = entry.second.is_some() && !entry.title.ends_with('?');
        let label = format!("{}{}", entry.title, if has_dots { "…" } else { "" });
        items.push(button(
            "quiet",
            label,
            workspace.on(move |workspace, _| workspace.teach(entry)),
        ));
    }
    element("section", "", Html::from_iter(items))
}
