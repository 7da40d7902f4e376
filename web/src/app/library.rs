//! The library: the user's documents and the examples.

use deltastar_core::Kind;
use deltastar_core::describe::Notation;
use deltastar_formats::Content;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::keeper::{Origin, open_entry};
use super::storage::{self, Entry, Unavailable};
use super::{Workspace, WorkspaceProps, examples, files};
use crate::diagram::thumbnail;
use crate::store::use_part;
use crate::widgets::{Dialog, Icon, button, element, icon_button};

#[component]
pub fn Library(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let entries = use_state(|| None::<Result<Vec<Entry>, Unavailable>>);
    let deleted = use_state(|| None::<Entry>);
    let saving = use_part(&workspace.keeper, |keeper| keeper.state);
    use_effect_with((saving, (*deleted).clone()), {
        let entries = entries.setter();
        move |_| spawn_local(async move { entries.set(Some(storage::list().await)) })
    });
    let gallery = use_memo(workspace.notation(), |&notation| {
        Html::from_iter(examples::all().map(|example| card(workspace, example, notation)))
    });
    let work = match &*entries {
        None => Html::default(),
        Some(Err(Unavailable)) => element(
            "p",
            "aside",
            "This browser does not let the page keep anything. Use Export to save your work as files.",
        ),
        Some(Ok(entries)) if entries.is_empty() => {
            element("p", "aside", "Whatever you draw or change is kept here, in this browser.")
        }
        Some(Ok(entries)) => element(
            "ul",
            "entries",
            Html::from_iter(entries.iter().map(|entry| row(workspace, entry, deleted.setter()))),
        ),
    };
    let undo = deleted.as_ref().map(|entry| {
        let (entry, deleted) = (entry.clone(), deleted.setter());
        let said = Html::from(format!("Deleted “{}”. ", title_of(&entry)));
        let restore = Callback::from(move |_| {
            let (entry, deleted) = (entry.clone(), deleted.clone());
            spawn_local(async move { _ = storage::save(entry).await.map(|_| deleted.set(None)) });
        });
        element("p", "aside", Html::from_iter([said, button("link", "Bring it back", restore)]))
    });
    let starters =
        Kind::ALL.map(|kind| button("", kind.title(), workspace.on(move |workspace, _| workspace.open_new(kind))));
    html! {
        <Dialog title={if workspace.shell.read().adds_to_deck { "Add a slide" } else { "Library" }} class="library" onclose={workspace.open_sheet(None)}>
            {element("h3", "", "Start a new machine")}
            <div class="options">{Html::from_iter(starters)}</div>
            {element("h3", "", "Your work")}
            {undo.unwrap_or_default()}
            {work}
            {element("div", "", button("", "Open a file…", workspace.on(|workspace, _| files::pick(workspace))))}
            {element("h3", "", "Examples")}
            {element("div", "gallery", (*gallery).clone())}
        </Dialog>
    }
}

fn title_of(entry: &Entry) -> &str {
    if entry.title.is_empty() { "Untitled" } else { &entry.title }
}

fn row(workspace: &Workspace, entry: &Entry, deleted: UseStateSetter<Option<Entry>>) -> Html {
    let style = js_sys::JSON::parse(r#"{"dateStyle":"medium","timeStyle":"short"}"#).unwrap_or(JsValue::UNDEFINED);
    let when = String::from(js_sys::Date::new(&entry.updated.into()).to_locale_string("en-GB", &style));
    let is_open = workspace.keeper.read().id() == entry.id;
    let about = [kind_title(&entry.kind), if is_open { "Open now" } else { &when }]
        .map(|line| element("small", "", line.to_owned()));
    let (own, doomed) = (entry.clone(), entry.clone());
    let open = if is_open {
        workspace.open_sheet(None)
    } else {
        workspace.on(move |workspace, _| open_entry(workspace, own.clone(), false))
    };
    let delete = workspace.on(move |workspace, _| {
        if is_open {
            workspace.keeper.update(|keeper| keeper.forget());
        }
        let (entry, deleted) = (doomed.clone(), deleted.clone());
        spawn_local(async move { _ = storage::delete(&entry.id).await.map(|()| deleted.set(Some(entry))) });
    });
    let label = html! {
        <>
            <EntryPicture source={entry.source.clone()} notation={workspace.notation()}/>
            <span>{element("strong", "", title_of(entry).to_owned())}{Html::from_iter(about)}</span>
        </>
    };
    element(
        "li",
        "",
        Html::from_iter([
            button("entry", label, open),
            icon_button("quiet", Icon::CROSS, format!("Delete {}", title_of(entry)), delete),
        ]),
    )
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

#[derive(PartialEq, Properties)]
struct PictureProps {
    source: String,
    notation: Notation,
}

#[component]
fn EntryPicture(PictureProps { source, notation }: &PictureProps) -> Html {
    const LARGEST_SOURCE: usize = 20_000;
    let content = (source.len() <= LARGEST_SOURCE).then(|| Content::read(source).ok()).flatten();
    content
        .map(|(content, _)| thumbnail(&content.slides()[0].document, *notation))
        .unwrap_or_else(|| element("span", "thumbnail", ""))
}
