//! The library: the user's documents and the examples.

pub(crate) mod backup;
mod row;

use deltastar_core::Kind;
use deltastar_core::describe::Notation;
use deltastar_formats::Content;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use self::row::Row;
use super::keeper::Origin;
use super::storage::{self, Entry, Unavailable};
use super::{Workspace, WorkspaceProps, examples, files};
use crate::browser::value_of;
use crate::diagram::thumbnail;
use crate::store::use_part;
use crate::widgets::{Dialog, button, element};

const ENTRIES_AT_A_TIME: usize = 24;

#[component]
pub fn Library(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let entries = use_state(|| None::<Result<Vec<Entry>, Unavailable>>);
    let (query, shown, has_failed) = (use_state(String::new), use_state(|| ENTRIES_AT_A_TIME), use_state(|| false));
    let onchange = use_callback((entries.setter(), has_failed.setter()), |worked: bool, (entries, has_failed)| {
        has_failed.set(!worked);
        let entries = entries.clone();
        spawn_local(async move { entries.set(Some(storage::list().await)) });
    });
    let saving = use_part(&workspace.keeper, |keeper| keeper.state);
    use_effect_with(saving, {
        let onchange = onchange.clone();
        move |_| onchange.emit(true)
    });
    let gallery = use_memo(workspace.notation(), |&notation| {
        Vec::from_iter(examples::all().map(|example| {
            (
                format!("{} {} {}", example.title(), kind_title(example.key()), example.key()),
                card(workspace, example, notation),
            )
        }))
    });
    let matches = |texts: &[&str]| {
        query.to_lowercase().split_whitespace().all(|word| texts.iter().any(|text| text.to_lowercase().contains(word)))
    };
    let aside = |text: &'static str| element("p", "aside", text);
    let listed = |entries: &[&Entry]| {
        let rows = entries.iter().take(*shown).map(|&entry| {
            html! { <Row key={entry.id.clone()} workspace={workspace.clone()} entry={entry.clone()} onchange={onchange.clone()}/> }
        });
        let shown = shown.clone();
        let more = (entries.len() > *shown).then(|| {
            element("div", "", button("", "Show more", Callback::from(move |_| shown.set(*shown + ENTRIES_AT_A_TIME))))
        });
        html! { <><ul class="entries">{rows.collect::<Html>()}</ul>{more.unwrap_or_default()}</> }
    };
    let all = entries.iter().flatten().flatten();
    let (deleted, kept): (Vec<_>, Vec<_>) = all
        .clone()
        .filter(|entry| matches(&[kind_title(&entry.kind), &entry.source]))
        .partition(|entry| entry.deleted.is_some());
    let work = match &*entries {
        None => Html::default(),
        Some(Err(Unavailable)) => {
            aside("This browser does not let the page keep anything. Use Export to save your work as files.")
        }
        Some(Ok(_)) if !kept.is_empty() => listed(&kept),
        Some(Ok(_)) if query.is_empty() => aside("Whatever you draw or change is kept here, in this browser."),
        Some(Ok(_)) => aside("None of your documents matches."),
    };
    let cards = Vec::from_iter(gallery.iter().filter(|card| matches(&[&card.0])).map(|card| card.1.clone()));
    let starters =
        Kind::ALL.map(|kind| button("", kind.title(), workspace.on(move |workspace, _| workspace.open_new(kind))));
    let oninput = {
        let query = query.setter();
        move |event: InputEvent| query.set(value_of(&event))
    };
    let pick = workspace.on(|workspace, _| files::pick(workspace));
    html! {
        <Dialog title={if workspace.shell.read().adds_to_deck { "Add a slide" } else { "Library" }} class="library" onclose={workspace.open_sheet(None)}>
            {element("h3", "", "Start a new machine")}
            <div class="options">{Html::from_iter(starters)}</div>
            {element("h3", "", "Your work")}
            <div class="options">
                <input type="text" role="searchbox" aria-label="Search the library" placeholder="Search by title, kind or content" value={(*query).clone()} {oninput}/>
                {button("", "Open a file…", pick.clone())}
                if all.count() > 0 { {button("", "Back up everything", workspace.on(|workspace, _| backup::download(workspace)))} }
                {button("", "Restore a backup…", pick)}
            </div>
            if *has_failed { <p class="error" role="alert">{"That was not done: the browser’s storage is full or off."}</p> }
            {work}
            if !deleted.is_empty() { {element("h3", "", "Deleted")}{listed(&deleted)} }
            {element("h3", "", "Examples")}
            {if cards.is_empty() { aside("No example matches.") } else { element("div", "gallery", Html::from_iter(cards)) }}
        </Dialog>
    }
}

fn card(workspace: &Workspace, example: Content, notation: Notation) -> Html {
    let picture = thumbnail(&example.slides()[0].document, notation);
    let label =
        [picture, element("strong", "", example.title().to_owned()), element("small", "", kind_title(example.key()))];
    button(
        "card",
        Html::from_iter(label),
        workspace.on(move |workspace, _| workspace.open(example.clone(), Origin::Template)),
    )
}

fn kind_title(key: &str) -> &'static str {
    Kind::ALL.into_iter().find(|kind| kind.key() == key).map_or("Deck of slides", Kind::title)
}
