//! The reader's notation and theme. They belong to the browser, and change no document.

use deltastar_core::describe::{LabelStyle, Notation, Prose};
use gloo::utils::document_element;
use yew::prelude::*;

use crate::platform::storage::{preference, set_preference};
use crate::platform::store::use_part;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, element, flag, prose};

pub fn saved_notation() -> Notation {
    preference("notation").and_then(|code| Notation::from_code(&code)).unwrap_or_default()
}

/// `light`, `dark` or `system`. The page's head applies it again before anything is drawn.
pub fn set_theme(theme: &str) {
    _ = document_element().set_attribute("data-theme", theme);
    set_preference("theme", theme);
}

fn row(
    title: &'static str,
    options: impl IntoIterator<Item = (Html, bool, Callback<MouseEvent>)>,
) -> Html {
    let options = options.into_iter().map(|(label, is_chosen, onclick)| html! { <button type="button" aria-pressed={flag(is_chosen)} {onclick}>{label}</button> });
    html! { <fieldset><legend>{title}</legend><div class="options">{options.collect::<Html>()}</div></fieldset> }
}

fn notations(workspace: &Workspace, title: &'static str, options: Vec<(Prose, Notation)>) -> Html {
    let option = |(label, notation): (Prose, Notation)| {
        let choose = workspace.editor.on(move |editor, _| {
            editor.set_notation(notation);
            set_preference("notation", &notation.code());
        });
        (prose(&label), notation == workspace.notation(), choose)
    };
    row(title, options.into_iter().map(option))
}

#[component]
pub fn Settings(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (now, redraw) =
        (use_part(&workspace.editor, |editor| editor.notation()), use_force_update());
    let presets = Notation::PRESETS.iter().map(|preset| (preset.1.into(), preset.2));
    let blanks = Notation::BLANKS
        .iter()
        .map(|&sign| (Prose::math(sign), Notation { blank: Some(sign), ..now }));
    let styles = LabelStyle::ALL.map(|labels| (labels.sample(), Notation { labels, ..now }));
    let theme =
        document_element().get_attribute("data-theme").unwrap_or_else(|| "system".to_owned());
    let themes = [("system", "Like the system"), ("light", "Light"), ("dark", "Dark")].map(
        |(key, label)| {
            let redraw = redraw.clone();
            let choose = move |_| {
                set_theme(key);
                redraw.force_update();
            };
            (label.into(), theme == key, Callback::from(choose))
        },
    );
    html! {
        <Dialog title="Notation and theme" class="settings" onclose={workspace.open_sheet(None)}>
            {element("p", "aside", "Notation changes how machines look here and in exported pictures. It never changes what they do, or how files are written.")}
            {notations(workspace, "Textbook", [("Deltastar".into(), Notation::default())].into_iter().chain(presets).collect())}
            {notations(workspace, "Empty word", Notation::EMPTY_WORDS.map(|empty_word| (Prose::math(empty_word), Notation { empty_word, ..now })).into())}
            {notations(workspace, "Blank", [("The machine’s own".into(), Notation { blank: None, ..now })].into_iter().chain(blanks).collect())}
            {notations(workspace, "Stack and tape labels", styles.into())}
            {notations(workspace, "Union in expressions", Notation::UNIONS.map(|union| (Prose::math(format!("a {union} b")), Notation { union, ..now })).into())}
            {row("Theme", themes)}
        </Dialog>
    }
}
