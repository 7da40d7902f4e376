//! Live hints about the machine, each with its fix.

use deltastar_core::hints::{Fix, Hint};
use deltastar_editor::Selection;
use yew::prelude::*;

use crate::platform::store::use_part;
use crate::state::shell::View;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Icon, button, element, prose};

#[component]
pub fn Hints(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let (hints, is_empty, is_broken) = use_part(&workspace.editor, |editor| {
        (
            editor.hints().clone(),
            editor.document().machine.states.is_empty(),
            editor.broken_source().is_some(),
        )
    });
    let view = use_part(&workspace.shell, |shell| shell.view);
    let shows_all = use_state(|| false);
    let mut rows = Vec::new();
    if is_broken && view != View::Text {
        let see =
            button("link", "See the text", workspace.on(|workspace, _| workspace.show(View::Text)));
        rows.push(row(true, "The text has an error, so this is its last good version. An edit here replaces the text; Undo restores it.".into(), vec![see]));
    }
    rows.extend(hints.iter().filter(|_| !is_empty).map(|hint| hint_row(workspace, hint)));
    let more = rows.len().saturating_sub(1);
    if more > 0 {
        let label = if *shows_all { "Fewer".to_owned() } else { format!("{more} more") };
        rows.truncate(if *shows_all { usize::MAX } else { 1 });
        rows.push(element(
            "li",
            "more",
            button("link", label, Callback::from(move |_| shows_all.set(!*shows_all))),
        ));
    }
    html! { <ul class="hints" aria-label="Hints">{Html::from_iter(rows)}</ul> }
}

fn row(is_warning: bool, message: Html, buttons: Vec<Html>) -> Html {
    let icon = if is_warning { Icon::WARNING } else { Icon::INFO }.view();
    let text = element("span", "", Html::from_iter([message].into_iter().chain(buttons)));
    element("li", if is_warning { "hint warning" } else { "hint" }, Html::from_iter([icon, text]))
}

fn hint_row(workspace: &Workspace, hint: &Hint) -> Html {
    let machine = workspace.document().machine.clone();
    let mut buttons = Vec::from_iter(hint.fix.clone().map(|fix| {
        let label = match &fix {
            Fix::MakeStart(state) => format!("Start in {}", machine[*state].name),
            Fix::TreatAsNfa => "Treat it as an NFA".to_owned(),
            Fix::AddTrap(_) => "Add a trap state".to_owned(),
            Fix::UseAsBlank(symbol) => format!("Make {symbol} the blank"),
            Fix::StartStackWith(word) => {
                format!("Start the stack with {}", deltastar_formats::spell(word))
            }
            Fix::JoinSymbols(..) => "Make it one symbol".to_owned(),
            Fix::Relabel(remedy, _) => (*remedy).to_owned(),
            Fix::RemoveStates(_) => "Remove".to_owned(),
            Fix::ExtendAlphabet(_) => "Add to the alphabet".to_owned(),
        };
        button("link", label, workspace.editor.on(move |editor, _| editor.apply_fix(&fix)))
    }));
    let edges = hint.rules.iter().map(|&rule| (machine[rule].from, machine[rule].to)).collect();
    let subject =
        Selection { states: hint.states.iter().copied().collect(), edges, ..Selection::default() };
    if !subject.is_empty() && buttons.is_empty() {
        let show = workspace.on(move |workspace, _| {
            workspace.show(View::Diagram);
            workspace.editor.update(|editor| {
                editor.select(subject.clone());
                editor.reveal_selection();
            });
        });
        buttons.push(button("link", "Show", show));
    }
    row(hint.is_warning, prose(&hint.message), buttons)
}
