//! Live hints about the machine, each with its fix.

use deltastar_core::Machine;
use deltastar_core::hints::{Fix, Hint};
use deltastar_editor::{Editor, Selection};
use deltastar_formats::spell;
use yew::prelude::*;

use crate::platform::store::use_part;
use crate::state::shell::View;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Icon, button, element, prose};

#[component]
pub fn Hints(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    // An empty machine gets no hints.
    let hints = use_part(&workspace.open, |open| {
        let editor = open.machine()?;
        let has_states = !editor.document().machine.states.is_empty();
        has_states.then(|| editor.hints().clone())
    });
    let is_text_broken =
        use_part(&workspace.open, |open| open.machine().and_then(Editor::broken_source).is_some());
    let view = use_part(&workspace.shell, |shell| shell.view);
    let shows_all = use_state(|| false);

    let mut rows = Vec::new();
    if is_text_broken && view != View::Text {
        rows.push(broken_text_row(workspace));
    }
    if let Some(hints) = hints {
        rows.extend(hints.iter().map(|hint| hint_row(workspace, hint)));
    }
    // Only the first shows until the others are asked for.
    if rows.len() > 1 {
        let mut label = "Fewer".to_owned();
        if !*shows_all {
            label = format!("{} more", rows.len() - 1);
            rows.truncate(1);
        }
        let toggle = Callback::from(move |_| shows_all.set(!*shows_all));
        rows.push(element("li", "more", button("link", label, toggle)));
    }
    html! { <ul class="hints" aria-label="Hints">{Html::from_iter(rows)}</ul> }
}

fn broken_text_row(workspace: &Workspace) -> Html {
    let message = "The text has an error, so this is its last good version. \
                   An edit here replaces the text; Undo restores it.";
    let show_text = workspace.on(|workspace, _| workspace.show(View::Text));
    warning_row(Html::from_iter([message.into(), button("link", "See the text", show_text)]))
}

fn hint_row(workspace: &Workspace, hint: &Hint) -> Html {
    let mut parts = vec![prose(&hint.message)];
    parts.extend(hint_button(workspace, hint));
    let content = Html::from_iter(parts);
    if hint.is_warning { warning_row(content) } else { row("hint", Icon::INFO, content) }
}

fn warning_row(content: Html) -> Html {
    row("hint warning", Icon::WARNING, content)
}

fn row(class: &'static str, icon: Icon, content: Html) -> Html {
    element("li", class, Html::from_iter([icon.view(), element("span", "", content)]))
}

/// Draws the button that applies the hint's fix, or else the one that shows what it is about.
fn hint_button(workspace: &Workspace, hint: &Hint) -> Option<Html> {
    let machine = workspace.machine()?.machine.clone();
    if let Some(fix) = hint.fix.clone() {
        let label = fix_label(&fix, &machine);
        let apply = workspace.editor.on(move |editor, _| editor.apply_fix(&fix));
        return Some(button("link", label, apply));
    }

    let subject = Selection {
        states: hint.states.iter().copied().collect(),
        edges: hint.rules.iter().map(|&rule| (machine[rule].from, machine[rule].to)).collect(),
        ..Selection::default()
    };
    if subject.is_empty() {
        return None;
    }
    let show = workspace.on(move |workspace, _| {
        workspace.show(View::Diagram);
        workspace.editor.update(|editor| {
            editor.select(subject.clone());
            editor.reveal_selection();
        });
    });
    Some(button("link", "Show", show))
}

fn fix_label(fix: &Fix, machine: &Machine) -> String {
    match fix {
        Fix::MakeStart(state) => format!("Start in {}", machine[*state].name),
        Fix::TreatAsNfa => "Treat it as an NFA".to_owned(),
        Fix::AddTrap(_) => "Add a trap state".to_owned(),
        Fix::UseAsBlank(symbol) => format!("Make {symbol} the blank"),
        Fix::StartStackWith(word) => format!("Start the stack with {}", spell(word)),
        Fix::JoinSymbols(..) => "Make it one symbol".to_owned(),
        Fix::Relabel(remedy, _) => (*remedy).to_owned(),
        Fix::RemoveStates(_) => "Remove".to_owned(),
        Fix::ExtendAlphabet(_) => "Add to the alphabet".to_owned(),
    }
}
