//! The dialog that lists and searches the library.

use deltastar_formats::{Document, DocumentKind, TypedText};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::filter::Filter;
use super::gallery::Gallery;
use super::row::Row;
use crate::platform::dom::{submitted_text, text_blob, value_of};
use crate::platform::storage::{self, Entry, StorageError};
use crate::platform::store::use_part;
use crate::state::autosave::Origin;
use crate::state::examples;
use crate::state::exports::downloads::download_as;
use crate::state::shell::{Notice, Pick};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{backup, incoming};
use crate::widgets::{Dialog, button, element};

/// Each row has a picture to draw, so a long list comes in parts.
const ENTRIES_AT_A_TIME: usize = 24;
const BACKUP_FILE_NAME: &str = "deltastar-library.json";

/// The library as it was last listed.
struct Listing {
    /// It is `None` until the browser has answered.
    entries: UseStateHandle<Option<Result<Vec<Entry>, StorageError>>>,
    /// Why the user's last change was not made.
    failure: Option<StorageError>,
    /// Takes the result of a change, and lists the library again.
    onchange: Callback<Result<(), StorageError>>,
}

/// Lists the library, and again whenever the open document has been saved.
#[hook]
fn use_listing(workspace: &Workspace) -> Listing {
    let entries = use_state(|| None);
    let failure = use_state(|| None);
    let setters = (entries.setter(), failure.setter());
    let onchange = use_callback(setters, |result: Result<(), _>, (set_entries, set_failure)| {
        set_failure.set(result.err());
        let set_entries = set_entries.clone();
        spawn_local(async move { set_entries.set(Some(storage::list().await)) });
    });
    let saving = use_part(&workspace.autosave, |autosave| autosave.state.clone());
    let list_again = onchange.clone();
    use_effect_with(saving, move |_| list_again.emit(Ok(())));
    Listing { entries, failure: (*failure).clone(), onchange }
}

#[component]
pub fn Library(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let listing = use_listing(workspace);
    let query = use_state(String::new);
    let rows_shown = use_state(|| ENTRIES_AT_A_TIME);
    let gallery = use_memo(workspace.notation(), |&notation| Gallery::new(workspace, notation));

    let picking = workspace.shell.read().picking;
    let filter = Filter::new(&query, picking);
    let entries = match &*listing.entries {
        Some(Ok(entries)) => entries.as_slice(),
        Some(Err(_)) | None => &[],
    };
    let (deleted, kept): (Vec<&Entry>, Vec<&Entry>) = entries
        .iter()
        .filter(|entry| filter.admits(entry.kind.known(), &[entry.kind.title(), &entry.source]))
        .partition(|entry| entry.deleted.is_some());
    let list = |entries| entry_list(workspace, entries, &rows_shown, &listing.onchange);
    let work = match &*listing.entries {
        None => Html::default(),
        Some(Err(error)) => element("p", "aside", why_unlisted(error)),
        Some(Ok(_)) if !kept.is_empty() => list(&kept),
        Some(Ok(_)) if query.is_empty() => {
            element("p", "aside", "Whatever you draw or change is kept here, in this browser.")
        }
        Some(Ok(_)) => element("p", "aside", "None of your documents matches."),
    };
    let gallery = gallery.view(workspace, entries, &filter);
    let title = match picking {
        None => "Library",
        Some(Pick::Slide) => "Add a slide",
        Some(Pick::Answer | Pick::Second(_)) => "Choose the second language",
    };
    let pick_file = workspace.on(|workspace, _| incoming::pick(workspace));
    let back_up = workspace.on(|workspace, _| download_backup(workspace));
    html! {
        <Dialog {title} class="library" onclose={workspace.open_sheet(None)}>
            {gallery.contents}
            {new_document_section(workspace, picking)}
            {element("h3", "", "Your work")}
            <div class="options">
                {search_field(&query)}
                {button("", "Open a file…", pick_file.clone())}
                if picking.is_none() {
                    if !entries.is_empty() { {button("", "Back up everything", back_up)} }
                    {button("", "Restore a backup…", pick_file)}
                }
            </div>
            if let Some(error) = &listing.failure {
                <p class="error" role="alert">{format!("That was not done: {error}.")}</p>
            }
            {work}
            if !deleted.is_empty() {
                {element("h3", "", "Deleted")}
                {list(&deleted)}
            }
            {gallery.chapters}
        </Dialog>
    }
}

fn why_unlisted(error: &StorageError) -> String {
    let advice = "Use Export to save your work as files.";
    if *error == StorageError::Blocked {
        format!("This browser does not let the page keep anything. {advice}")
    } else {
        format!("Your documents cannot be listed, because {error}. {advice}")
    }
}

fn search_field(query: &UseStateHandle<String>) -> Html {
    let set_query = query.setter();
    html! {
        <input
            type="text"
            role="searchbox"
            aria-label="Search the library"
            placeholder="Search by title, kind or content"
            value={(**query).clone()}
            oninput={move |event: InputEvent| set_query.set(value_of(&event))}
        />
    }
}

fn entry_list(
    workspace: &Workspace,
    entries: &[&Entry],
    rows_shown: &UseStateHandle<usize>,
    onchange: &Callback<Result<(), StorageError>>,
) -> Html {
    let rows = entries.iter().take(**rows_shown).map(|&entry| {
        html! {
            <Row
                key={entry.id.clone()}
                workspace={workspace.clone()}
                entry={entry.clone()}
                onchange={onchange.clone()}
            />
        }
    });
    let has_more = entries.len() > **rows_shown;
    let rows_shown = rows_shown.clone();
    let show_more = Callback::from(move |_| rows_shown.set(*rows_shown + ENTRIES_AT_A_TIME));
    html! {
        <>
            <ul class="entries">{rows.collect::<Html>()}</ul>
            if has_more { {element("div", "", button("", "Show more", show_more))} }
        </>
    }
}

/// Draws the ways to make a document from nothing.
fn new_document_section(workspace: &Workspace, picking: Option<Pick>) -> Html {
    if let Some(Pick::Second(lesson)) = picking {
        let expression = DocumentKind::Expression.into();
        let takes_expression = lesson.second.is_some_and(|wanted| wanted.admits(expression));
        return if takes_expression { expression_form(workspace) } else { Html::default() };
    }
    let starters = examples::starters().into_iter().map(|document| {
        let title = document.kind().title();
        button("", title, workspace.on(move |workspace, _| workspace.open_new(document.clone())))
    });
    html! {
        <>
            {element("h3", "", "Start something new")}
            {element("div", "options", starters.collect::<Html>())}
        </>
    }
}

/// Draws a field for a second language that is not worth a document.
fn expression_form(workspace: &Workspace) -> Html {
    let onsubmit = workspace.on(|workspace, event: SubmitEvent| {
        let body = format!("expression: {}\n", submitted_text(&event));
        let expression = TypedText::new(DocumentKind::Expression, &body);
        workspace.open(Document::Draft(expression), Origin::Template);
    });
    html! {
        <>
            {element("h3", "", "Type it")}
            <form class="adder" {onsubmit}>
                <input
                    type="text"
                    class="math"
                    aria-label="Second expression"
                    placeholder="An expression, like (a|b)*abb"
                    required=true
                    spellcheck="false"
                    autocomplete="off"
                    autocapitalize="off"
                    data-first=""
                />
                <button type="submit" class="primary">{"Use it"}</button>
            </form>
        </>
    }
}

fn download_backup(workspace: &Workspace) {
    let workspace = workspace.clone();
    spawn_local(async move {
        match backup::write().await {
            Ok(json) => {
                download_as(&workspace, BACKUP_FILE_NAME, text_blob(&json, "application/json"));
            }
            Err(error) => {
                let headline = format!("The browser could not make {BACKUP_FILE_NAME}.");
                workspace.tell(Notice::error(headline, vec![format!("That is because {error}.")]));
            }
        }
    });
}
