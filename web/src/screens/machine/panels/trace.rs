//! The trace around the current step, and the choice of the next move.

use deltastar_core::describe::{Prose, Typesetter, grouped};
use deltastar_core::{Frame, Run, Verdict, prose};
use yew::prelude::*;

use crate::app::lazy_routes::Command;
use crate::platform::dom::{find, scroll_within};
use crate::platform::store::{Store, use_watch};
use crate::state::run_player::RunPlayer;
use crate::state::workspace::WorkspaceProps;
use crate::widgets::{button, element, prose};

/// The trace is drawn a page at a time, with some rows of the pages on each side.
const PAGE: u64 = 20;
const OVERLAP: u64 = 14;
const RADIUS: usize = 14;

#[component]
pub fn Trace(WorkspaceProps { workspace }: &WorkspaceProps) -> Html {
    let store = &workspace.run_player;
    use_watch(store);
    let list = use_node_ref();
    let run_player = store.read();
    let step = run_player.frame.step;
    use_effect_with((list.clone(), step, run_player.run().cloned()), |(list, ..)| {
        list.cast()
            .zip(find(list, "[aria-current]"))
            .inspect(|(list, row)| scroll_within(list, row));
    });
    let Some(run) = run_player.run() else {
        return element("p", "aside", "The trace of a run will show here.");
    };
    let text = run_player.text();
    let first = (step / PAGE * PAGE).saturating_sub(OVERLAP);
    let last = (step / PAGE * PAGE + PAGE + OVERLAP).min(run.last_step());
    let frames = run.frames(first..=last, RADIUS);
    let rows = frames.iter().map(|frame| {
        let number = frame.step;
        html! {
            <li class={(number > step).then_some("ahead")}>
                <button type="button" aria-current={(number == step).then_some("step")} tabindex={if number == step { "0" } else { "-1" }}
                    onclick={store.on(move |run_player, _| run_player.seek(number))}>
                    {element("small", "", grouped(number))}
                    {element("span", "turnstile math", if number > 0 { "⊢" } else { "" })}
                    {element("span", "", prose(&text.configuration(frame, run.shows_sets())))}
                </button>
            </li>
        }
    });
    let elsewhere = |label: &'static str, to: u64| {
        element(
            "li",
            "elsewhere",
            button("link", label, store.on(move |run_player, _| run_player.seek(to))),
        )
    };
    let branches = !run_player.machine.is_deterministic();
    let title = match run.verdict() {
        _ if run_player.is_by_hand() => "Trace · your branch",
        _ if run.shows_sets() || !branches => "Trace",
        Verdict::Accept => "Trace · accepting branch",
        Verdict::Reject => "Trace · furthest branch",
        Verdict::Loop | Verdict::Undecided => "Trace · one branch",
    };
    html! {
        <>
            if run.shows_sets() { {active_states(&text, &run_player.frame)} }
            <div class="heading">{element("h2", "", title)}{button("link", "Download", workspace.on(|workspace, _| workspace.send(Command::ExportTrace)))}</div>
            <div class="trace scrolling" ref={list}>
                if first > 0 { <ol>{elsewhere("Earlier steps", first - 1)}</ol> }
                <ol aria-label="Trace">{rows.collect::<Html>()}</ol>
                if last < run.last_step() { <ol>{elsewhere("Later steps", last + 1)}</ol> }
            </div>
            if branches { {choices(store, &run_player, run)} }
        </>
    }
}

fn active_states(text: &Typesetter, frame: &Frame) -> Html {
    let direct: Vec<_> = frame
        .states
        .iter()
        .copied()
        .filter(|state| frame.by_epsilon.binary_search(state).is_err())
        .collect();
    let mut lines = vec![element("p", "", prose(&text.state_set(&frame.states)))];
    if !frame.by_epsilon.is_empty() {
        lines.push(element(
            "p",
            "aside",
            prose(&prose!("the {}-closure of {}", text.empty_word(), text.state_set(&direct))),
        ));
    }
    Html::from_iter([
        element("h2", "", "Active states"),
        element("div", "active", Html::from_iter(lines)),
    ])
}

fn choices(store: &Store<RunPlayer>, run_player: &RunPlayer, run: &Run) -> Html {
    let text = run_player.text();
    if run.shows_sets() {
        return element(
            "div",
            "choices",
            button(
                "link",
                "Follow one branch by hand",
                store.on(|run_player, _| run_player.choose(None)),
            ),
        );
    }
    let rules = run.choices(run_player.frame.step);
    let title = match rules.len() {
        0 => "No move applies here.".to_owned(),
        1 => "One move applies here:".to_owned(),
        count => format!("{count} moves apply here. Choose one by hand:"),
    };
    let moves = rules.into_iter().map(|id| {
        let rule = &run_player.machine[id];
        let label: Prose = prose!("{} to {}", text.label(&rule.label), text.state(rule.to));
        button(
            "",
            element("span", "", prose(&label)),
            store.on(move |run_player, _| run_player.choose(Some(id))),
        )
    });
    html! {
        <div class="choices" role="group" aria-label="Next move" tabindex="0">
            {element("p", "aside", title)}
            {element("div", "options", moves.collect::<Html>())}
            if run_player.is_by_hand() { {button("link", "Back to the machine’s own run", store.on(|run_player, _| run_player.stop_choosing()))} }
        </div>
    }
}
