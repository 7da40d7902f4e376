//! One of the user's documents in the library, and what can be done with it.

use deltastar_core::describe::Notation;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::platform::dom::{find, focus, value_of};
use crate::platform::storage;
use crate::platform::storage::{Entry, Unavailable, Version};
use crate::state::autosave::Origin;
use crate::state::reopening::open_entry;
use crate::state::work::Work;
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, Menu, button, element, item};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    pub entry: Entry,
    /// Hears whether a change to the library worked.
    pub onchange: Callback<bool>,
}

/// What is unfolded beneath the document.
#[derive(PartialEq)]
enum Detail {
    None,
    Title,
    Versions(Vec<Version>),
    Erasing,
}

#[component]
pub fn Row(props: &Props) -> Html {
    let Props { workspace, entry, .. } = props;
    let (detail, node) = (use_state(|| Detail::None), use_node_ref());
    use_effect_with((*detail == Detail::Title, node.clone()), |(_, node)| {
        let input = find(node, "input");
        input.iter().for_each(|input| {
            wasm_bindgen::JsCast::unchecked_ref::<HtmlInputElement>(input).select()
        });
        focus(input);
    });
    let unfold = |make: fn() -> Detail| {
        let detail = detail.setter();
        Callback::from(move |_| detail.set(make()))
    };
    let is_open = workspace.autosave.read().id() == entry.id;
    let title = title_of(entry).to_owned();
    let about = match entry.deleted {
        Some(time) => format!("Deleted {}", moment(time)),
        None if is_open => "Open now".to_owned(),
        None => moment(entry.updated),
    };
    let label = html! {
        <>
            <EntryPicture source={entry.source.clone()} notation={workspace.notation()}/>
            <span>{element("strong", "", title.clone())}{element("small", "", Work::kind_title(&entry.kind))}{element("small", "", about)}</span>
        </>
    };
    if entry.deleted.is_some() {
        let erase = props.change(|entry, _| async move { storage::erase(&entry.id).await });
        let restore =
            props.change(|entry, _| async move { storage::set_deleted(&entry.id, false).await });
        let choices = match *detail {
            Detail::Erasing => vec![
                element("small", "", "This cannot be undone."),
                button("link", "Erase it", erase),
                button("link", "Keep it", unfold(|| Detail::None)),
            ],
            _ => vec![
                button("link", "Bring it back", restore),
                button("link", "Erase for good…", unfold(|| Detail::Erasing)),
            ],
        };
        return html! { <li>{element("div", "entry", label)}{element("div", "detail", Html::from_iter(choices))}</li> };
    }
    let own = entry.clone();
    let open = if is_open
        && !matches!(workspace.shell.read().picking, Some(crate::state::shell::Pick::Second(_)))
    {
        workspace.open_sheet(None)
    } else {
        workspace.on(move |workspace, _| open_entry(workspace, own.clone()))
    };
    let duplicate = props.change(|entry, _| async move {
        let copy = retitled(&entry, format!("Copy of {}", title_of(&entry)));
        storage::save(Entry { id: storage::new_id(), ..copy }).await.map(drop)
    });
    let show_versions = props.change({
        let detail = detail.setter();
        move |entry, _| {
            let detail = detail.clone();
            async move {
                storage::versions(&entry.id)
                    .await
                    .map(|versions| detail.set(Detail::Versions(versions)))
            }
        }
    });
    let autosave = workspace.autosave.clone();
    let delete = props.change(move |entry, _| {
        if is_open {
            autosave.update(|autosave| autosave.forget());
        }
        async move { storage::set_deleted(&entry.id, true).await }
    });
    let unfolded = match &*detail {
        Detail::Title => props.title_field(is_open, detail.setter()),
        Detail::Versions(versions) => props.version_list(versions),
        _ => Html::default(),
    };
    html! {
        <li ref={node} aria-label={title}>
            {button("entry", label, open)}
            <Menu label={Icon::DOTS.view()} name="More actions" class="quiet square">
                {item("Rename", "", true, unfold(|| Detail::Title))}
                {item("Duplicate", "", true, duplicate)}
                {item("Earlier versions", "", true, show_versions)}
                {item("Delete", "", true, delete)}
            </Menu>
            {unfolded}
        </li>
    }
}

impl Props {
    fn change<E, F: Future<Output = Result<(), Unavailable>> + 'static>(
        &self,
        work: impl Fn(Entry, E) -> F + 'static,
    ) -> Callback<E> {
        let (entry, onchange) = (self.entry.clone(), self.onchange.clone());
        Callback::from(move |event| {
            let (work, onchange) = (work(entry.clone(), event), onchange.clone());
            spawn_local(async move { onchange.emit(work.await.is_ok()) });
        })
    }

    fn title_field(&self, is_open: bool, detail: UseStateSetter<Detail>) -> Html {
        // The open document is renamed in the editor, which would otherwise save its old title over the new.
        let rename = match is_open {
            true => self.workspace.on(|workspace, title| workspace.rename(title)),
            false => self.change(|entry, title| async move {
                storage::save(retitled(&entry, title)).await.map(drop)
            }),
        };
        let onkeydown = Callback::from(move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" if !event.is_composing() => rename.emit(value_of(&event)),
                "Escape" => {}
                _ => return,
            }
            event.prevent_default();
            detail.set(Detail::None);
        });
        html! {
            <div class="detail">
                <input type="text" aria-label="New title" value={self.entry.title.clone()} {onkeydown}/>
                {element("small", "", "Enter renames it.")}
            </div>
        }
    }

    fn version_list(&self, versions: &[Version]) -> Html {
        let links = versions.iter().cloned().map(|Version { source, updated }| {
            let open = self.workspace.on(move |workspace, _| {
                workspace.load_text("This version", source.clone(), move |workspace, result| {
                    match result {
                        Ok(opened) => {
                            let mut document = opened.document;
                            document.set_title(
                                format!("{} ({})", document.title(), moment(updated)).trim(),
                            );
                            workspace.open(document.into(), Origin::File);
                        }
                        Err(error) => workspace.report_unopened("This version", error),
                    }
                });
            });
            button("link", moment(updated), open)
        });
        let advice = if versions.is_empty() {
            "There are no earlier versions yet."
        } else {
            "Open as a new document:"
        };
        element(
            "div",
            "detail",
            Html::from_iter([element("small", "", advice)].into_iter().chain(links)),
        )
    }
}

fn title_of(entry: &Entry) -> &str {
    if entry.title.is_empty() { "Untitled" } else { &entry.title }
}

fn retitled(entry: &Entry, title: String) -> Entry {
    let source = Work::read(&entry.source).map(|(mut content, _)| {
        content.set_title(&title);
        content.print()
    });
    Entry { title, source: source.unwrap_or_else(|_| entry.source.clone()), ..entry.clone() }
}

fn moment(milliseconds: f64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle":"medium","timeStyle":"short"}"#)
        .unwrap_or(JsValue::UNDEFINED);
    js_sys::Date::new(&milliseconds.into()).to_locale_string("en-GB", &style).into()
}

#[derive(PartialEq, Properties)]
struct PictureProps {
    source: String,
    notation: Notation,
}

#[component]
fn EntryPicture(PictureProps { source, notation }: &PictureProps) -> Html {
    const LARGEST_SOURCE: usize = 20_000;
    let content = (source.len() <= LARGEST_SOURCE).then(|| Work::read(source).ok()).flatten();
    content
        .map(|(content, _)| super::gallery::picture(&content, *notation))
        .unwrap_or_else(|| element("span", "thumbnail", ""))
}
