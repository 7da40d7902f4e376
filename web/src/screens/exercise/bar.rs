//! The statement of an exercise, its hints, and the button that checks the answer.

use deltastar_editor::Assignment;
use deltastar_formats::answer_phrase;
use yew::prelude::*;

use super::findings;
use crate::components::file_problems::file_problems;
use crate::platform::store::use_watch;
use crate::state::incoming;
use crate::state::shell::{Pick, Sheet};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Icon, Menu, button, element, item};

/// It draws nothing unless an exercise is open.
#[component]
pub fn ExerciseBar(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.open);
    let Some(assignment) = workspace.assignment.read() else { return Html::default() };
    let hints = assignment.shown_hints().iter().map(|hint| {
        html! { <p class="hint">{Icon::INFO.view()}<span>{hint.clone()}</span></p> }
    });
    html! {
        <section class="exercise" aria-label="Exercise">
            <div class="task">
                {statement(&assignment)}
                {options(workspace, &assignment)}
            </div>
            <div class="remarks">
                {file_problems(&assignment.problems())}
                <div aria-live="polite">{Html::from_iter(hints)}</div>
                <div role="status" aria-label="Result">
                    {findings::view(workspace, &assignment)}
                </div>
            </div>
        </section>
    }
}

fn statement(assignment: &Assignment) -> Html {
    let terms = assignment.terms();
    let paragraphs = terms.statement.iter().map(|paragraph| element("p", "", paragraph.clone()));
    let limits = terms.limits.iter().map(|limit| element("span", "chip", limit.label()));
    html! {
        <div class="statement">
            {Html::from_iter(paragraphs)}
            <div class="chips">
                if let Some(kind) = terms.answer {
                    {element("span", "chip", format!("Answer with {}", answer_phrase(kind)))}
                }
                {Html::from_iter(limits)}
                if terms.is_solved {
                    <span class="chip solved">{Icon::CHECK.view()}{"Solved"}</span>
                }
            </div>
        </div>
    }
}

fn options(workspace: &Workspace, assignment: &Assignment) -> Html {
    let hint_label = if assignment.shown_hints().is_empty() { "Hint" } else { "Another hint" };
    let show_hint = workspace.assignment.on(|assignment, _| assignment.show_another_hint());
    html! {
        <div class="options">
            if assignment.has_another_hint() {
                {button("", hint_label, show_hint)}
            }
            {button("primary", "Check", workspace.open.on(|open, _| open.check_answer()))}
            if !workspace.is_embedded {
                {menu(workspace)}
            }
        </div>
    }
}

fn menu(workspace: &Workspace) -> Html {
    let act = |run: fn(&Workspace)| workspace.on(move |workspace, _| run(workspace));
    html! {
        <Menu label={Icon::DOTS.view()} name="More for this exercise" class="quiet square">
            {item("Start over", "", true, act(start_over))}
            {item("Use a file as the answer…", "", true, act(pick_answer))}
            <hr/>
            {item("Edit the exercise…", "", true, workspace.open_sheet(Some(Sheet::Author)))}
            {item("Grade a class…", "", true, act(Workspace::start_grading))}
        </Menu>
    }
}

fn start_over(workspace: &Workspace) {
    let start = workspace.assignment.read().map(|assignment| assignment.starting_answer());
    if let Some(start) = start {
        workspace.replace_answer(start);
    }
}

fn pick_answer(workspace: &Workspace) {
    workspace.shell.update(|shell| shell.picking = Some(Pick::Answer));
    incoming::pick(workspace);
}
