//! The panels beside the diagram.

mod history;
mod samples;
mod tests;
mod trace;
mod tree;

use deltastar_core::Kind;
use yew::prelude::*;

use super::run::Stack;
use crate::app::lazy_routes::Screen;
use crate::platform::store::use_part;
use crate::state::checks::Checks;
use crate::state::shell::Panel;
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{element, tabs};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    pub has_stack: bool,
}

#[component]
pub fn Side(Props { workspace, has_stack }: &Props) -> Html {
    let machine = use_part(&workspace.run_player, |run_player| run_player.machine.clone());
    let (wanted, (passed, judged, has_failures)) = (
        use_part(&workspace.shell, |shell| shell.panel),
        use_part(&workspace.checks, Checks::score),
    );
    let tone = if has_failures {
        "score failing"
    } else if passed == judged {
        "score passing"
    } else {
        "score"
    };
    let score = element("span", tone, format!(" {passed}/{judged}"));
    let is_typed = use_part(&workspace.text_editor, |text_editor| text_editor.script.is_some());
    let mut all = Vec::from_iter((!is_typed).then(|| (Panel::Run, Html::from("Run"))));
    if matches!(machine.kind, Kind::Nfa | Kind::Pda) || !machine.is_deterministic() {
        all.push((Panel::Tree, "Tree".into()));
    }
    if machine.kind.has_tape() {
        all.push((Panel::History, "Space-time".into()));
    }
    all.push((
        Panel::Tests,
        element(
            "span",
            "",
            Html::from_iter(["Tests".into()].into_iter().chain((judged > 0).then_some(score))),
        ),
    ));
    let panel = if all.iter().any(|tab| tab.0 == wanted) { wanted } else { all[0].0 };
    let content = match panel {
        Panel::Run => html! {
            <>
                if *has_stack { {element("h2", "", "Stack")}<Stack run_player={workspace.run_player.clone()}/> }
                <trace::Trace workspace={workspace.clone()}/>
            </>
        },
        _ => workspace.lazy_screen(Screen::Panel(panel)),
    };
    let name = ["Run", "Tree", "Space-time", "Tests"][panel as usize];
    html! {
        <section class="side" aria-label="Details of the run">
            {tabs("Details", all, panel, &workspace.shell.on(|shell, panel| shell.panel = panel))}
            <div class="panel" role="tabpanel" aria-label={name}>{content}</div>
        </section>
    }
}

pub fn content(workspace: &Workspace, panel: Panel) -> Html {
    let props = WorkspaceProps { workspace: workspace.clone() };
    match panel {
        Panel::Run => html! { <trace::Trace ..props/> },
        Panel::Tree => html! { <tree::TreePanel ..props/> },
        Panel::History => html! { <history::History run_player={workspace.run_player.clone()}/> },
        Panel::Tests => {
            html! { <div class="scrolling"><tests::Tests ..props.clone()/><samples::ShortestWords ..props/></div> }
        }
    }
}

/// Runs a word from its start.
fn step_word(workspace: &Workspace, word: String) -> Callback<MouseEvent> {
    workspace.on(move |workspace, _| {
        workspace.set_input(&word);
        workspace.run_player.update(crate::state::run_player::RunPlayer::stop_choosing);
    })
}
