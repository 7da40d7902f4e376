//! The panels beside the diagram.

mod history;
mod run_word;
mod samples;
mod test_row;
mod test_words;
mod trace;
mod tree;
mod tree_layout;

use deltastar_core::{Kind, Machine};
use yew::prelude::*;

use self::history::History;
use self::samples::ShortestWords;
use self::test_words::TestWords;
use self::trace::Trace;
use self::tree::TreePanel;
use crate::components::run::Stack;
use crate::platform::store::use_part;
use crate::state::checks::{Checks, Score};
use crate::state::routes::Screen;
use crate::state::shell::Panel;
use crate::state::workspace::Workspace;
use crate::widgets::{element, tabs};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub workspace: Workspace,
    pub has_stack: bool,
}

#[component]
pub fn Side(Props { workspace, has_stack }: &Props) -> Html {
    let machine = use_part(&workspace.run_player, |run_player| run_player.machine().clone());
    let wanted = use_part(&workspace.shell, |shell| shell.panel);
    let score = use_part(&workspace.checks, Checks::score);
    let is_typed = use_part(&workspace.open, |open| open.text().is_some());

    let panels = offered_panels(&machine, is_typed);
    let current = if panels.contains(&wanted) { wanted } else { panels[0] };
    let with_label = |panel| match panel {
        Panel::Tests => (panel, tests_label(score)),
        _ => (panel, name(panel).into()),
    };
    let labelled = panels.into_iter().map(with_label).collect();
    let choose = workspace.shell.on(|shell, panel| shell.panel = panel);
    let content = match current {
        Panel::Run => html! {
            <>
                if *has_stack {
                    {element("h2", "", "Stack")}
                    <Stack run_player={workspace.run_player.clone()}/>
                }
                <Trace workspace={workspace.clone()}/>
            </>
        },
        Panel::Tree => workspace.lazy_screen(Screen::TreePanel),
        Panel::History => workspace.lazy_screen(Screen::HistoryPanel),
        Panel::Tests => workspace.lazy_screen(Screen::TestsPanel),
    };
    html! {
        <section class="side" aria-label="Details of the run">
            {tabs("Details", labelled, current, &choose)}
            <div class="panel" role="tabpanel" aria-label={name(current)}>{content}</div>
        </section>
    }
}

fn offered_panels(machine: &Machine, is_typed: bool) -> Vec<Panel> {
    let mut panels = Vec::new();
    if !is_typed {
        panels.push(Panel::Run);
    }
    if matches!(machine.kind, Kind::Nfa | Kind::Pda) || !machine.is_deterministic() {
        panels.push(Panel::Tree);
    }
    if machine.kind.has_tape() {
        panels.push(Panel::History);
    }
    panels.push(Panel::Tests);
    panels
}

fn name(panel: Panel) -> &'static str {
    match panel {
        Panel::Run => "Run",
        Panel::Tree => "Tree",
        Panel::History => "Space-time",
        Panel::Tests => "Tests",
    }
}

/// Draws the name of the Tests tab, with a score if any test expects something.
fn tests_label(Score { passed, failed, total }: Score) -> Html {
    let mut parts = vec![name(Panel::Tests).into()];
    if total > 0 {
        let class = if failed > 0 {
            "score failing"
        } else if passed == total {
            "score passing"
        } else {
            "score"
        };
        parts.push(element("span", class, format!(" {passed}/{total}")));
    }
    element("span", "", Html::from_iter(parts))
}

pub fn tree(workspace: &Workspace) -> Html {
    html! { <TreePanel workspace={workspace.clone()}/> }
}

pub fn history(workspace: &Workspace) -> Html {
    html! { <History run_player={workspace.run_player.clone()}/> }
}

pub fn tests(workspace: &Workspace) -> Html {
    html! {
        <div class="scrolling">
            <TestWords workspace={workspace.clone()}/>
            <ShortestWords workspace={workspace.clone()}/>
        </div>
    }
}
