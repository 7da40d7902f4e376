//! The statement of an exercise, its hints, and what a check found.

use deltastar_core::Verdict;
use deltastar_formats::{AnswerLimit, Setting};
use deltastar_formats::{ExerciseTerms, answer_phrase};
use deltastar_grading::{Fault, Judgement};
use yew::prelude::*;

use crate::platform::store::use_watch;
use crate::screens::machine::run::{Cue, verdict_icon};
use crate::state::incoming;
use crate::state::open_exercise::{OpenExercise, start_of};
use crate::state::shell::{Pick, Sheet, View};
use crate::state::workspace::{Workspace, WorkspaceProps};
use crate::widgets::{Icon, Menu, button, element, item, prose};

#[component]
pub fn ExerciseBar(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    use_watch(&workspace.open_exercise);
    use_watch(&workspace.text_editor);
    crate::platform::store::use_part(&workspace.editor, |editor| {
        crate::platform::store::Shared(editor.document().machine.clone())
    });
    let (store, open_exercise) = (&workspace.open_exercise, workspace.open_exercise.read());
    let Some(script) = &open_exercise.script else { return Html::default() };
    let terms = ExerciseTerms::read(script);
    let (hints, statement) = (terms.hints, terms.statement);
    let kind = terms.answer.map(|kind| format!("Answer with {}", answer_phrase(kind)));
    let terms = kind
        .into_iter()
        .chain(terms.limits.into_iter().map(AnswerLimit::label))
        .map(|term| element("span", "chip", term));
    let paragraphs = statement.into_iter().map(|line| element("p", "", line));
    let shown = hints
        .iter()
        .take(open_exercise.hints_shown)
        .map(|hint| html! { <p class="hint">{Icon::INFO.view()}<span>{hint.clone()}</span></p> });
    let act = |run: fn(&Workspace)| workspace.on(move |workspace, _| run(workspace));
    html! {
        <section class="exercise" aria-label="Exercise">
            <div class="task">
                <div class="statement">
                    {Html::from_iter(paragraphs)}
                    <div class="chips">{Html::from_iter(terms)} if script.get(Setting::Solved).is_some() { <span class="chip solved">{Icon::CHECK.view()}{"Solved"}</span> }</div>
                </div>
                <div class="options">
                    if open_exercise.hints_shown < hints.len() {
                        {button("", if open_exercise.hints_shown == 0 { "Hint" } else { "Another hint" }, store.on(|own, _| own.hints_shown += 1))}
                    }
                    {button("primary", "Check", act(Workspace::check_answer))}
                    if !workspace.is_embedded {
                        <Menu label={Icon::DOTS.view()} name="More for this exercise" class="quiet square">
                            {item("Start over", "", true, act(|workspace| workspace.exercise().iter().for_each(|own| workspace.replace_answer(start_of(own)))))}
                            {item("Use a file as the answer…", "", true, act(pick_answer))}
                            <hr/>
                            {item("Edit the exercise…", "", true, workspace.open_sheet(Some(Sheet::Author)))}
                            {item("Grade a class…", "", true, act(Workspace::start_grading))}
                        </Menu>
                    }
                </div>
            </div>
            <div class="remarks">
                <div aria-live="polite">{Html::from_iter(shown)}</div>
                <div role="status" aria-label="Result">{result(workspace, &open_exercise)}</div>
            </div>
        </section>
    }
}

fn pick_answer(workspace: &Workspace) {
    workspace.shell.update(|shell| shell.picking = Some(Pick::Answer));
    incoming::pick(workspace);
}

fn result(workspace: &Workspace, open_exercise: &OpenExercise) -> Html {
    if open_exercise.checking.is_some() {
        let cancel =
            button("link", "Cancel", workspace.open_exercise.on(|own, _| own.checking = None));
        return html! { <p class="finding"><progress aria-label="Progress of the check"/>{"Checking…"}{cancel}</p> };
    }
    let Some((answer, result)) = &open_exercise.checked else { return Html::default() };
    let is_outdated = !answer.means_the_same(&workspace.answer());
    let content = match result {
        Ok(judgement) => findings(workspace, judgement, open_exercise.shows_place, is_outdated),
        Err(cause) => html! { <p class="finding error">{Icon::WARNING.view()}{cause.clone()}</p> },
    };
    element("div", if is_outdated { "findings outdated" } else { "findings" }, content)
}

fn findings(
    workspace: &Workspace,
    judgement: &Judgement,
    shows_place: bool,
    is_outdated: bool,
) -> Html {
    let (verdict, title) = match () {
        () if judgement.is_correct() => {
            (Verdict::Accept, if judgement.is_exact { "Correct" } else { "No mistake found" })
        }
        () if judgement.is_undecided() => (Verdict::Undecided, "Undecided"),
        () => (Verdict::Reject, "Not yet"),
    };
    let mistakes = judgement.mistakes.iter().map(|mistake| {
        let (word, fault) = (mistake.word.clone(), mistake.fault);
        let label = if word.is_empty() { workspace.notation().empty_word.to_string() } else { word.clone() };
        let onclick = workspace.on(move |workspace, _| {
            workspace.show(View::Diagram);
            workspace.set_input(&word);
            workspace.cue(Cue::Seek(if fault == Fault::Undecided || workspace.is_drawing() { 0 } else { u64::MAX }));
            // On a phone the run is below the fold.
            let dock = workspace.root.query_selector(".dock").ok().flatten();
            let is_hidden = |dock: &web_sys::Element| dock.get_bounding_client_rect().bottom() > f64::from(gloo::utils::document_element().client_height()) + 1.0;
            dock.filter(is_hidden).inspect(|dock| dock.scroll_into_view_with_bool(false));
        });
        html! { <span class="finding"><button type="button" class="math" title="Step through this word" {onclick}>{label}{Icon::FORWARD.view()}</button>{format!("{}.", mistake.detail)}</span> }
    });
    let place = judgement.hint.as_ref().map(|hint| match shows_place {
        true => element("span", "", prose(hint)),
        false => button(
            "link",
            "Where should I look?",
            workspace.open_exercise.on(|own, _| own.shows_place = true),
        ),
    });
    html! {
        <>
            <strong class={classes!("badge", verdict.key())}>{verdict_icon(verdict)}{title}</strong>
            {Html::from_iter(mistakes)}
            {Html::from_iter(judgement.broken_limits.iter().map(|limit| element("span", "", limit.clone())))}
            {place.unwrap_or_default()}
            {element("span", "aside", if is_outdated { "You have changed the answer since. Check it again.".to_owned() } else { judgement.basis.clone() })}
        </>
    }
}
