//! The dialog in which the reader chooses a notation and a theme.

use deltastar_core::describe::{LabelStyle, Notation, Prose};
use deltastar_editor::Open;
use yew::prelude::*;

use crate::platform::store::use_part;
use crate::state::preferences::{Theme, save_notation};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Dialog, element, flag, prose};

const INTRODUCTION: &str = "Notation changes how machines look here and in exported pictures. \
    It never changes what they do, or how files are written.";

/// The label of a button, and the notation that it chooses.
type NotationChoice = (Prose, Notation);

#[component]
pub fn Settings(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let now = use_part(&workspace.open, Open::notation);
    let redraw = use_force_update();

    let empty_words = Notation::EMPTY_WORDS
        .map(|empty_word| (Prose::math(empty_word), Notation { empty_word, ..now }));
    let label_styles = LabelStyle::ALL.map(|labels| (labels.sample(), Notation { labels, ..now }));
    let unions = Notation::UNIONS
        .map(|union| (Prose::math(format!("a {union} b")), Notation { union, ..now }));
    html! {
        <Dialog title="Notation and theme" class="settings" onclose={workspace.open_sheet(None)}>
            {element("p", "aside", INTRODUCTION)}
            {notation_row(workspace, "Textbook", &textbooks())}
            {notation_row(workspace, "Empty word", &empty_words)}
            {notation_row(workspace, "Blank", &blanks(now))}
            {notation_row(workspace, "Stack and tape labels", &label_styles)}
            {notation_row(workspace, "Union in expressions", &unions)}
            {theme_row(&redraw)}
        </Dialog>
    }
}

fn textbooks() -> Vec<NotationChoice> {
    let mut choices = vec![("Deltastar".into(), Notation::default())];
    for &(_, title, notation) in Notation::PRESETS.iter() {
        choices.push((title.into(), notation));
    }
    choices
}

fn blanks(now: Notation) -> Vec<NotationChoice> {
    let mut choices = vec![("The machine’s own".into(), Notation { blank: None, ..now })];
    for &sign in Notation::BLANKS.iter() {
        choices.push((Prose::math(sign), Notation { blank: Some(sign), ..now }));
    }
    choices
}

fn notation_row(workspace: &Workspace, title: &'static str, choices: &[NotationChoice]) -> Html {
    let buttons = choices.iter().map(|&(ref label, notation)| {
        let choose = workspace.on(move |workspace, _| {
            workspace.set_notation(notation);
            save_notation(notation);
        });
        toggle(prose(label), notation == workspace.notation(), choose)
    });
    row(title, buttons.collect())
}

fn theme_row(redraw: &UseForceUpdateHandle) -> Html {
    let buttons = Theme::ALL.map(|theme| {
        let label = match theme {
            Theme::System => "Like the system",
            Theme::Light => "Light",
            Theme::Dark => "Dark",
        };
        let redraw = redraw.clone();
        let choose = Callback::from(move |_| {
            theme.choose();
            redraw.force_update();
        });
        toggle(label.into(), theme == Theme::current(), choose)
    });
    row("Theme", Html::from_iter(buttons))
}

fn row(title: &'static str, buttons: Html) -> Html {
    html! { <fieldset><legend>{title}</legend>{element("div", "options", buttons)}</fieldset> }
}

fn toggle(label: Html, is_chosen: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-pressed={flag(is_chosen)} {onclick}>{label}</button> }
}
