//! The trace around the current step, and the choice of the next move.

use deltastar_core::describe::{Typesetter, grouped};
use deltastar_core::{Frame, Run, Verdict, prose};
use deltastar_editor::RunPlayer;
use yew::prelude::*;

use crate::platform::store::{Shared, Store, use_watch};
use crate::state::routes::Command;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{button, element, prose, scroll_to_match};

/// The trace is drawn a page at a time, with some rows of the pages on each side.
const PAGE: u64 = 20;
const OVERLAP: u64 = 14;
/// How many symbols on each side of a head a row shows.
const RADIUS: usize = 14;

#[component]
pub fn Trace(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.run_player;
    use_watch(store);
    let list = use_node_ref();
    let player = store.read();
    use_effect_with(
        (list.clone(), player.step(), player.run().cloned().map(Shared)),
        |(list, ..)| {
            scroll_to_match(list, "[aria-current]");
        },
    );
    let Some(run) = player.run() else {
        return element("p", "aside", "The trace of a run will show here.");
    };

    let text = player.typesetter();
    let page_start = player.step() / PAGE * PAGE;
    let first = page_start.saturating_sub(OVERLAP);
    let last = (page_start + PAGE + OVERLAP).min(run.last_step());
    let frames = run.frames(first..=last, RADIUS);
    let rows = frames.iter().map(|frame| {
        let configuration = prose(&text.configuration(frame, run.shows_sets()));
        row(store, frame.step, player.step(), configuration)
    });
    let can_branch = !player.machine().is_deterministic();
    let download = workspace.on(|workspace, _| workspace.send(Command::ExportTrace));
    html! {
        <>
            if run.shows_sets() {
                {active_states(&text, player.frame())}
            }
            <div class="heading">
                {element("h2", "", title(&player, run, can_branch))}
                {button("link", "Download", download)}
            </div>
            <div class="trace scrolling" ref={list}>
                if first > 0 {
                    {page_link(store, "Earlier steps", first - 1)}
                }
                <ol aria-label="Trace">{rows.collect::<Html>()}</ol>
                if last < run.last_step() {
                    {page_link(store, "Later steps", last + 1)}
                }
            </div>
            if can_branch {
                {choices(store, &player, run)}
            }
        </>
    }
}

fn title(player: &RunPlayer, run: &Run, can_branch: bool) -> &'static str {
    if player.is_by_hand() {
        return "Trace · your branch";
    }
    if run.shows_sets() || !can_branch {
        return "Trace";
    }
    match run.verdict() {
        Verdict::Accept => "Trace · accepting branch",
        Verdict::Reject => "Trace · furthest branch",
        Verdict::Loop | Verdict::Undecided => "Trace · one branch",
    }
}

fn row(store: &Store<RunPlayer>, step: u64, current_step: u64, configuration: Html) -> Html {
    let is_current = step == current_step;
    html! {
        <li class={(step > current_step).then_some("ahead")}>
            <button
                type="button"
                aria-current={is_current.then_some("step")}
                tabindex={if is_current { "0" } else { "-1" }}
                onclick={store.on(move |player, _| player.seek(step))}
            >
                {element("small", "", grouped(step))}
                {element("span", "turnstile math", if step > 0 { "⊢" } else { "" })}
                {element("span", "", configuration)}
            </button>
        </li>
    }
}

/// Draws a link to a step that is outside the rows on show.
fn page_link(store: &Store<RunPlayer>, label: &'static str, step: u64) -> Html {
    let link = button("link", label, store.on(move |player, _| player.seek(step)));
    element("ol", "", element("li", "elsewhere", link))
}

fn active_states(text: &Typesetter, frame: &Frame) -> Html {
    let mut lines = vec![element("p", "", prose(&text.state_set(&frame.states)))];
    if !frame.by_epsilon.is_empty() {
        let mut direct = frame.states.clone();
        direct.retain(|state| frame.by_epsilon.binary_search(state).is_err());
        let origin = prose!("the {}-closure of {}", text.empty_word(), text.state_set(&direct));
        lines.push(element("p", "aside", prose(&origin)));
    }
    Html::from_iter([
        element("h2", "", "Active states"),
        element("div", "active", Html::from_iter(lines)),
    ])
}

/// Draws the moves that can be chosen by hand.
fn choices(store: &Store<RunPlayer>, player: &RunPlayer, run: &Run) -> Html {
    if run.shows_sets() {
        let start = store.on(|player, _| player.choose(None));
        return element("div", "choices", button("link", "Follow one branch by hand", start));
    }
    let text = player.typesetter();
    let rules = run.choices(player.step());
    let title = match rules.len() {
        0 => "No move applies here.".to_owned(),
        1 => "One move applies here:".to_owned(),
        count => format!("{count} moves apply here. Choose one by hand:"),
    };
    let moves = rules.into_iter().map(|id| {
        let rule = &player.machine()[id];
        let label = prose!("{} to {}", text.label(&rule.label), text.state(rule.to));
        let choose = store.on(move |player, _| player.choose(Some(id)));
        button("", element("span", "", prose(&label)), choose)
    });
    let stop = store.on(|player, _| player.stop_choosing());
    html! {
        <div class="choices" role="group" aria-label="Next move" tabindex="0">
            {element("p", "aside", title)}
            {element("div", "options", moves.collect::<Html>())}
            if player.is_by_hand() {
                {button("link", "Back to the machine’s own run", stop)}
            }
        </div>
    }
}
