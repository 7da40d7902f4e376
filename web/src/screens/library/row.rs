//! One of the user's documents in the library, and what can be done with it.

use js_sys::{Date, JSON};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::picture::SourcePicture;
use crate::platform::dom::{find, value_of};
use crate::platform::storage::{self, Entry, StorageError, Version};
use crate::state::autosave::Origin;
use crate::state::loading::read_aside;
use crate::state::reopening::open_entry;
use crate::state::shell::Pick;
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, Menu, button, element, item};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    pub entry: Entry,
    /// Hears the result of each change to the library.
    pub onchange: Callback<Result<(), StorageError>>,
}

/// What is unfolded beneath the document.
#[derive(Clone, PartialEq)]
enum Detail {
    None,
    TitleField,
    Versions(Vec<Version>),
    /// The question whether to erase it for good.
    Erasing,
}

#[component]
pub fn Row(props: &Props) -> Html {
    let detail = use_state(|| Detail::None);
    let node = use_node_ref();
    use_effect_with((*detail == Detail::TitleField, node.clone()), |(_, node)| {
        if let Some(field) = find(node, "input") {
            let field: HtmlInputElement = field.unchecked_into();
            field.select();
            _ = field.focus();
        }
    });
    if props.entry.deleted.is_some() {
        props.deleted_row(&detail)
    } else {
        props.kept_row(&detail, node)
    }
}

/// Returns a callback that unfolds a detail.
fn unfold(state: &UseStateHandle<Detail>, detail: Detail) -> Callback<MouseEvent> {
    let state = state.setter();
    Callback::from(move |_| state.set(detail.clone()))
}

impl Props {
    /// Tells whether the entry is the document on the workbench.
    fn is_open(&self) -> bool {
        self.workspace.autosave.read().id() == self.entry.id
    }

    /// Returns a callback that makes a change to the entry, and reports its result.
    fn change<E, F>(&self, change: impl Fn(Entry, E) -> F + 'static) -> Callback<E>
    where
        F: Future<Output = Result<(), StorageError>> + 'static,
    {
        let entry = self.entry.clone();
        let onchange = self.onchange.clone();
        Callback::from(move |event| {
            let result = change(entry.clone(), event);
            let onchange = onchange.clone();
            spawn_local(async move { onchange.emit(result.await) });
        })
    }

    fn label(&self) -> Html {
        let entry = &self.entry;
        let when = match entry.deleted {
            Some(time) => format!("Deleted {}", date_and_time(time)),
            None if self.is_open() => "Open now".to_owned(),
            None => date_and_time(entry.updated),
        };
        html! {
            <>
                <SourcePicture source={entry.source.clone()} notation={self.workspace.notation()}/>
                <span>
                    {element("strong", "", title_of(entry).to_owned())}
                    {element("small", "", entry.kind.title())}
                    {element("small", "", when)}
                </span>
            </>
        }
    }

    fn deleted_row(&self, detail: &UseStateHandle<Detail>) -> Html {
        let erase = self.change(|entry, _| async move { storage::erase(&entry.id).await });
        let restore =
            self.change(|entry, _| async move { storage::set_deleted(&entry.id, false).await });
        html! {
            <li>
                {element("div", "entry", self.label())}
                <div class="detail">
                    if **detail == Detail::Erasing {
                        {element("small", "", "This cannot be undone.")}
                        {button("link", "Erase it", erase)}
                        {button("link", "Keep it", unfold(detail, Detail::None))}
                    } else {
                        {button("link", "Bring it back", restore)}
                        {button("link", "Erase for good…", unfold(detail, Detail::Erasing))}
                    }
                </div>
            </li>
        }
    }

    fn kept_row(&self, detail: &UseStateHandle<Detail>, node: NodeRef) -> Html {
        let unfolded = match &**detail {
            Detail::TitleField => self.title_field(detail.setter()),
            Detail::Versions(versions) => version_list(&self.workspace, versions),
            Detail::None | Detail::Erasing => Html::default(),
        };
        html! {
            <li ref={node} aria-label={title_of(&self.entry).to_owned()}>
                {button("entry", self.label(), self.on_open())}
                <Menu label={Icon::DOTS.view()} name="More actions" class="quiet square">
                    {item("Rename", "", true, unfold(detail, Detail::TitleField))}
                    {item("Duplicate", "", true, self.change(|entry, _| duplicate(entry)))}
                    {item("Earlier versions", "", true, self.on_show_versions(detail.setter()))}
                    {item("Delete", "", true, self.on_delete())}
                </Menu>
                {unfolded}
            </li>
        }
    }

    fn on_open(&self) -> Callback<MouseEvent> {
        // A lesson may well take the open document as its second one too.
        let is_second = matches!(self.workspace.shell.read().picking, Some(Pick::Second(_)));
        if self.is_open() && !is_second {
            return self.workspace.open_sheet(None);
        }
        let entry = self.entry.clone();
        self.workspace.on(move |workspace, _| open_entry(workspace, entry.clone()))
    }

    fn on_show_versions(&self, detail: UseStateSetter<Detail>) -> Callback<MouseEvent> {
        self.change(move |entry, _| {
            let detail = detail.clone();
            async move {
                detail.set(Detail::Versions(storage::versions(&entry.id).await?));
                Ok(())
            }
        })
    }

    fn on_delete(&self) -> Callback<MouseEvent> {
        let is_open = self.is_open();
        let autosave = self.workspace.autosave.clone();
        self.change(move |entry, _| {
            if is_open {
                autosave.update(|autosave| autosave.forget());
            }
            async move { storage::set_deleted(&entry.id, true).await }
        })
    }

    fn title_field(&self, detail: UseStateSetter<Detail>) -> Html {
        let on_rename = if self.is_open() {
            // Otherwise the editor would save its old title over the new one.
            self.workspace.on(|workspace, title: String| workspace.rename(&title))
        } else {
            self.change(save_with_title)
        };
        let onkeydown = Callback::from(move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" if !event.is_composing() => on_rename.emit(value_of(&event)),
                "Escape" => {}
                _ => return,
            }
            event.prevent_default();
            detail.set(Detail::None);
        });
        let value = self.entry.title.clone();
        html! {
            <div class="detail">
                <input type="text" aria-label="New title" {value} {onkeydown}/>
                {element("small", "", "Enter renames it.")}
            </div>
        }
    }
}

fn title_of(entry: &Entry) -> &str {
    if entry.title.is_empty() { "Untitled" } else { &entry.title }
}

async fn duplicate(entry: Entry) -> Result<(), StorageError> {
    let title = format!("Copy of {}", title_of(&entry));
    save_with_title(Entry { id: storage::new_id(), ..entry }, title).await
}

/// A text that this release cannot read stays as it is, and only its entry gets the title.
async fn save_with_title(mut entry: Entry, title: String) -> Result<(), StorageError> {
    if let Ok(mut opened) = read_aside(entry.source.clone()).await {
        opened.document.set_title(&title);
        entry.source = opened.document.print();
    }
    storage::save(Entry { title, ..entry }).await?;
    Ok(())
}

fn version_list(workspace: &Workspace, versions: &[Version]) -> Html {
    let advice = if versions.is_empty() {
        "There are no earlier versions yet."
    } else {
        "Open as a new document:"
    };
    let links = versions.iter().cloned().map(|version| {
        let label = date_and_time(version.updated);
        button("link", label, workspace.on(move |workspace, _| open_version(workspace, &version)))
    });
    html! { <div class="detail">{element("small", "", advice)}{links.collect::<Html>()}</div> }
}

/// Opens a version as a new document, with its date in its title.
fn open_version(workspace: &Workspace, version: &Version) {
    const NAME: &str = "This version";
    let date = date_and_time(version.updated);
    workspace.load_text(NAME, version.source.clone(), move |workspace, result| match result {
        Ok(opened) => {
            let mut document = opened.document;
            document.set_title(format!("{} ({date})", document.title()).trim());
            workspace.open(document, Origin::File);
        }
        Err(error) => workspace.report_unopened(NAME, error),
    });
}

/// Writes a time in milliseconds since 1970, in the user's time zone.
fn date_and_time(milliseconds: f64) -> String {
    let style = JSON::parse(r#"{"dateStyle":"medium","timeStyle":"short"}"#).unwrap_or_default();
    Date::new(&milliseconds.into()).to_locale_string("en-GB", &style).into()
}
