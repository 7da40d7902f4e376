//! What the check of an answer found.

use deltastar_core::Verdict;
use deltastar_editor::{Assignment, Cue, Playback};
use deltastar_grading::{Fault, Judgement, Mistake};
use gloo::utils::document_element;
use yew::prelude::*;

use crate::components::run::verdict_badge;
use crate::state::shell::View;
use crate::state::workspace::Workspace;
use crate::widgets::{Icon, button, element, prose};

const OUTDATED: &str = "You have changed the answer since. Check it again.";

pub fn view(workspace: &Workspace, assignment: &Assignment) -> Html {
    if assignment.request().is_some() {
        return progress(workspace);
    }
    let Some(check) = assignment.last_check() else { return Html::default() };
    let answer = workspace.open.read().editing().map(|editing| editing.document());
    let is_outdated = answer.is_some_and(|answer| check.is_outdated_by(&answer));
    let content = match &check.judgement {
        Ok(judgement) => {
            let basis = if is_outdated { OUTDATED } else { &judgement.basis };
            html! {
                <>
                    {badge(judgement)}
                    {faults(workspace, judgement)}
                    {place(workspace, assignment, judgement)}
                    {element("span", "aside", basis.to_owned())}
                </>
            }
        }
        Err(failure) => html! {
            <p class="finding error">{Icon::WARNING.view()}{failure.message.clone()}</p>
        },
    };
    element("div", if is_outdated { "findings outdated" } else { "findings" }, content)
}

fn progress(workspace: &Workspace) -> Html {
    let cancel = workspace.assignment.on(|assignment, _| assignment.cancel_check());
    html! {
        <p class="finding">
            <progress aria-label="Progress of the check"/>
            {"Checking…"}
            {button("link", "Cancel", cancel)}
        </p>
    }
}

fn badge(judgement: &Judgement) -> Html {
    let (verdict, title) = if judgement.is_correct() {
        (Verdict::Accept, if judgement.is_exact { "Correct" } else { "No mistake found" })
    } else if judgement.is_undecided() {
        (Verdict::Undecided, "Undecided")
    } else {
        (Verdict::Reject, "Not yet")
    };
    verdict_badge(verdict, title.into())
}

/// Lists the words that the answer gets wrong, and then the limits that it breaks.
fn faults(workspace: &Workspace, judgement: &Judgement) -> Html {
    let words = judgement.mistakes.iter().map(|mistake| wrong_word(workspace, mistake));
    let limits = judgement.broken_limits.iter().map(|limit| element("span", "", limit.clone()));
    words.chain(limits).collect()
}

fn wrong_word(workspace: &Workspace, mistake: &Mistake) -> Html {
    let word = mistake.word.clone();
    let fault = mistake.fault;
    let label =
        if word.is_empty() { workspace.notation().empty_word.to_string() } else { word.clone() };
    let onclick = workspace.on(move |workspace, _| step_through(workspace, &word, fault));
    html! {
        <span class="finding">
            <button type="button" class="math" title="Step through this word" {onclick}>
                {label}
                {Icon::FORWARD.view()}
            </button>
            {format!("{}.", mistake.detail)}
        </span>
    }
}

fn step_through(workspace: &Workspace, word: &str, fault: Fault) {
    workspace.show(View::Diagram);
    workspace.set_input(word);
    // A typed document shows its verdict first, if it has one.
    let starts_at_start = workspace.is_drawing() || fault == Fault::Undecided;
    workspace.cue(Cue::Seek(if starts_at_start { 0 } else { Playback::END }));

    // On a phone the run is below the fold. The extra pixel allows for rounding.
    let fold = f64::from(document_element().client_height()) + 1.0;
    if let Ok(Some(dock)) = workspace.root.query_selector(".dock")
        && dock.get_bounding_client_rect().bottom() > fold
    {
        dock.scroll_into_view_with_bool(false);
    }
}

/// Offers to say where the mistake is, if the judge knows.
fn place(workspace: &Workspace, assignment: &Assignment, judgement: &Judgement) -> Html {
    let Some(hint) = &judgement.hint else { return Html::default() };
    if assignment.shows_place() {
        return element("span", "", prose(hint));
    }
    let show = workspace.assignment.on(|assignment, _| assignment.show_place());
    button("link", "Where should I look?", show)
}
