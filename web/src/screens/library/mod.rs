//! The library: the user's documents and the examples.

mod gallery;
mod row;
pub mod status;

use deltastar_formats::Keyword;
use deltastar_formats::{DocumentKind, TypedText};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use self::row::Row;
use crate::platform::dom::value_of;
use crate::platform::storage;
use crate::platform::storage::{Entry, Unavailable};
use crate::platform::store::use_part;
use crate::state::autosave::Origin;
use crate::state::shell::Pick;
use crate::state::work::Work;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::state::{backup, incoming};
use crate::widgets::{Dialog, button, element};

const ENTRIES_AT_A_TIME: usize = 24;

#[component]
pub fn Library(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let entries = use_state(|| None::<Result<Vec<Entry>, Unavailable>>);
    let (query, shown, has_failed) =
        (use_state(String::new), use_state(|| ENTRIES_AT_A_TIME), use_state(|| false));
    let onchange = use_callback(
        (entries.setter(), has_failed.setter()),
        |worked: bool, (entries, has_failed)| {
            has_failed.set(!worked);
            let entries = entries.clone();
            spawn_local(async move { entries.set(Some(storage::list().await)) });
        },
    );
    let saving = use_part(&workspace.autosave, |autosave| autosave.state);
    use_effect_with(saving, {
        let onchange = onchange.clone();
        move |_| onchange.emit(true)
    });
    let cards = use_memo(workspace.notation(), |&notation| gallery::cards(workspace, notation));
    let matches = |texts: &[&str]| {
        query
            .to_lowercase()
            .split_whitespace()
            .all(|word| texts.iter().any(|text| text.to_lowercase().contains(word)))
    };
    let picking = workspace.shell.read().picking;
    let fits = |kind: &str| match picking {
        Some(Pick::Second(method)) => DocumentKind::named(kind)
            .zip(method.second)
            .is_some_and(|(kind, second)| second.admits(kind.into())),
        Some(Pick::Slide | Pick::Answer) => {
            !DocumentKind::named(kind).is_some_and(DocumentKind::is_typed)
        }
        None => true,
    };
    let aside = |text: &'static str| element("p", "aside", text);
    let listed = |entries: &[&Entry]| {
        let rows = entries.iter().take(*shown).map(|&entry| {
            html! { <Row key={entry.id.clone()} workspace={workspace.clone()} entry={entry.clone()} onchange={onchange.clone()}/> }
        });
        let shown = shown.clone();
        let more = (entries.len() > *shown).then(|| {
            element(
                "div",
                "",
                button(
                    "",
                    "Show more",
                    Callback::from(move |_| shown.set(*shown + ENTRIES_AT_A_TIME)),
                ),
            )
        });
        html! { <><ul class="entries">{rows.collect::<Html>()}</ul>{more.unwrap_or_default()}</> }
    };
    let all = entries.iter().flatten().flatten();
    let (deleted, kept): (Vec<_>, Vec<_>) = all
        .clone()
        .filter(|entry| {
            fits(&entry.kind) && matches(&[Work::kind_title(&entry.kind), &entry.source])
        })
        .partition(|entry| entry.deleted.is_some());
    let work = match &*entries {
        None => Html::default(),
        Some(Err(Unavailable)) => aside(
            "This browser does not let the page keep anything. Use Export to save your work as files.",
        ),
        Some(Ok(_)) if !kept.is_empty() => listed(&kept),
        Some(Ok(_)) if query.is_empty() => {
            aside("Whatever you draw or change is kept here, in this browser.")
        }
        Some(Ok(_)) => aside("None of your documents matches."),
    };
    let [contents, chapters] =
        gallery::chapters(workspace, &cards, &Vec::from_iter(all.clone()), &|kind, words| {
            fits(kind) && matches(&[words])
        });
    let starters = Work::starters().map(|(title, work)| {
        button("", title, workspace.on(move |workspace, _| workspace.open_new(work.clone())))
    });
    let oninput = {
        let query = query.setter();
        move |event: InputEvent| query.set(value_of(&event))
    };
    let pick = workspace.on(|workspace, _| incoming::pick(workspace));
    html! {
        <Dialog title={picking.map_or("Library", |pick| if pick == Pick::Slide { "Add a slide" } else { "Choose the second language" })} class="library" onclose={workspace.open_sheet(None)}>
            {contents}
            if let Some(Pick::Second(method)) = picking {
                if method.second.is_some_and(|second| second.admits(DocumentKind::Expression.into())) { {element("h3", "", "Type it")}{expression_field(workspace)} }
            } else {
                {element("h3", "", "Start something new")}
                <div class="options">{Html::from_iter(starters)}</div>
            }
            {element("h3", "", "Your work")}
            <div class="options">
                <input type="text" role="searchbox" aria-label="Search the library" placeholder="Search by title, kind or content" value={(*query).clone()} {oninput}/>
                {button("", "Open a file…", pick.clone())}
                if all.count() > 0 && picking.is_none() { {button("", "Back up everything", workspace.on(|workspace, _| backup::download(workspace)))} }
                if picking.is_none() { {button("", "Restore a backup…", pick)} }
            </div>
            if *has_failed { <p class="error" role="alert">{"That was not done: the browser’s storage is full or off."}</p> }
            {work}
            if !deleted.is_empty() { {element("h3", "", "Deleted")}{listed(&deleted)} }
            {chapters}
        </Dialog>
    }
}

/// A field for a second language that is not worth a document.
fn expression_field(workspace: &Workspace) -> Html {
    let onsubmit = workspace.on(|workspace, event: SubmitEvent| {
        let text = crate::platform::dom::submitted_text(&event);
        workspace.open(
            Work::Typed(TypedText::new(DocumentKind::Expression, &format!("expression: {text}\n"))),
            Origin::Template,
        );
    });
    html! {
        <form class="adder" {onsubmit}>
            <input type="text" class="math" aria-label="Second expression" placeholder="An expression, like (a|b)*abb" required=true spellcheck="false" autocomplete="off" autocapitalize="off" data-first=""/>
            <button type="submit" class="primary">{"Use it"}</button>
        </form>
    }
}
