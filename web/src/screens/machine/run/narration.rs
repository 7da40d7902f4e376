//! The sentence on this step and, at the end, the verdict with its grounds.

use deltastar_core::describe::{Prose, counted, grouped, numbers_in};
use deltastar_core::{Outcome, Run, Verdict, prose};
use yew::prelude::*;

use super::RunPlayerProps;
use crate::platform::store::{Store, use_watch};
use crate::state::run_player::{RunPlayer, Work};
use crate::widgets::{Icon, button, element, prose};

const LONGEST_OUTPUT: usize = 32;

pub fn verdict_icon(verdict: Verdict) -> Html {
    match verdict {
        Verdict::Accept => Icon::CHECK,
        Verdict::Reject => Icon::CROSS,
        Verdict::Loop => Icon::LOOP,
        Verdict::Undecided => Icon::QUESTION,
    }
    .view()
}

#[component]
pub fn Narration(RunPlayerProps { run_player: store }: &RunPlayerProps) -> Html {
    use_watch(store);
    let run_player = store.read();
    let text = run_player.text();
    let mut sentence = match run_player.run() {
        Some(run) => text.step(run, &run_player.frame),
        None if run_player.machine.states.is_empty() => {
            "Add a state, and runs will show here.".into()
        }
        None => "Choose a start state to run the machine.".into(),
    };
    if run_player.playback.at_breakpoint {
        sentence.push(" Paused at a breakpoint.".into());
    }
    let ended = run_player.ended();
    let foreign = Prose::list(run_player.foreign_symbols.iter().map(|symbol| text.mention(symbol)));
    let verb = if run_player.foreign_symbols.len() == 1 { "is" } else { "are" };
    html! {
        <div class="narration">
            <p class="sentence" aria-live={if run_player.playback.is_playing && run_player.playback.speed > 1 { "off" } else { "polite" }}>
                {prose(&sentence)}
            </p>
            <div class="outcome">
                <p role="status" aria-label="Verdict" class="verdict">{Html::from_iter(ended.map(|run| verdict(&run_player, run)))}</p>
                {Html::from_iter(run_player.question().map(|question| element("p", "question", question)))}
                {work(store, &run_player)}
            </div>
            if !foreign.is_empty() {
                <p class="caution">{Icon::WARNING.view()}<span>{prose(&prose!("{} {} not in the alphabet.", foreign, verb))}</span></p>
            }
        </div>
    }
}

fn verdict(run_player: &RunPlayer, run: &Run) -> Html {
    let text = run_player.text();
    let mut grounds = prose!(" {}", text.verdict(run));
    if let Some(output) = run.output() {
        let name = if run_player.machine.kind.has_tape() { "Tape" } else { "Output" };
        grounds.push(prose!(
            " {}: {}",
            name,
            text.word(&output[..output.len().min(LONGEST_OUTPUT)])
        ));
        if output.len() > LONGEST_OUTPUT {
            grounds.push(format!("… ({})", counted(output.len() as u64, "symbol")).into());
        }
        let numbers = numbers_in(&run_player.machine, &output).unwrap_or_default();
        if !numbers.is_empty() {
            grounds.push(prose!(
                ", which reads as {}",
                Prose::list(numbers.into_iter().map(Prose::math))
            ));
        }
    }
    let title = match run.outcome() {
        Outcome::BranchOpen => "Your move",
        Outcome::BranchDied => "Dead end",
        _ => run.verdict().title(),
    };
    html! { <><strong class={classes!("badge", run.verdict().key())}>{verdict_icon(run.verdict())}{title}</strong>{prose(&grounds)}</> }
}

/// Progress with Cancel, or the offer to go on.
fn work(store: &Store<RunPlayer>, run_player: &RunPlayer) -> Html {
    let unit = if run_player.machine.kind.has_tape() { "steps" } else { "symbols" };
    if let Some((done, total)) = run_player.progress() {
        return html! {
            <div class="working">
                <progress aria-label="Progress of the run" max="1000" value={(done / (total / 1000).max(1)).to_string()}/>
                <span>{format!("Running: {} of {} {unit}", grouped(done), grouped(total))}</span>
                {button("", "Cancel", store.on(|run_player, _| run_player.cancel()))}
            </div>
        };
    }
    if run_player.ended().is_some_and(|run| run.verdict() == Verdict::Loop) {
        return element(
            "div",
            "working",
            button("link", "Watch it go on", store.on(|run_player, _| run_player.watch_loop())),
        );
    }
    let note = match run_player.work {
        Work::Cancelled => "Cancelled.",
        Work::Failed => "The browser could not finish this run in the background.",
        _ if run_player.ended().is_some() && !run_player.is_by_hand() => "",
        _ => return Html::default(),
    };
    let offer = run_player.next_budget().map(|budget| {
        let label = if unit == "steps" {
            format!("Continue to {} steps", grouped(budget))
        } else {
            "Continue".to_owned()
        };
        element(
            "div",
            "working",
            Html::from_iter([
                Html::from(note),
                button("", label, store.on(|run_player, _| run_player.go_on())),
            ]),
        )
    });
    offer.unwrap_or_default()
}
