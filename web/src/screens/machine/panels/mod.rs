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
    let wanted = use_part(&workspace.shell, |shell| shell.panel);
    let (passed, judged, has_failures) = use_part(&workspace.checks, Checks::score);
    let is_typed = use_part(&workspace.text_editor, |text_editor| text_editor.script.is_some());

    let panels = offered_panels(&machine, is_typed);
    let current = if panels.contains(&wanted) { wanted } else { panels[0] };
    let with_label = |panel| match panel {
        Panel::Tests => (panel, tests_label(passed, judged, has_failures)),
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
        _ => workspace.lazy_screen(Screen::Panel(current)),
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
fn tests_label(passed: usize, judged: usize, has_failures: bool) -> Html {
    let mut parts = vec![name(Panel::Tests).into()];
    if judged > 0 {
        let class = if has_failures {
            "score failing"
        } else if passed == judged {
            "score passing"
        } else {
            "score"
        };
        parts.push(element("span", class, format!(" {passed}/{judged}")));
    }
    element("span", "", Html::from_iter(parts))
}

/// Draws one panel. Only the lazy module calls this, so the first screen stays small.
pub fn content(workspace: &Workspace, panel: Panel) -> Html {
    let props = WorkspaceProps { workspace: workspace.clone() };
    match panel {
        Panel::Run => html! { <Trace ..props/> },
        Panel::Tree => html! { <TreePanel ..props/> },
        Panel::History => html! { <History run_player={workspace.run_player.clone()}/> },
        Panel::Tests => html! {
            <div class="scrolling">
                <TestWords ..props.clone()/>
                <ShortestWords ..props/>
            </div>
        },
    }
}
