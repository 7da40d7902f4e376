//! The sentence on this step and, at the end, the verdict with its grounds.

use deltastar_core::describe::{Prose, counted, grouped, numbers_in};
use deltastar_core::{Outcome, Run, Symbol, Verdict, prose};
use deltastar_editor::{Playback, RunPlayer, RunProgress, RunStatus};
use yew::prelude::*;

use super::props::RunPlayerProps;
use crate::platform::store::{Store, use_watch};
use crate::widgets::{Icon, button, element, prose};

/// The verdict quotes no more symbols of the output than this, to stay on a line or two.
const MAX_OUTPUT_SHOWN: usize = 32;
/// The progress bar counts in this many parts.
const PROGRESS_PARTS: u64 = 1000;

pub fn verdict_icon(verdict: Verdict) -> Html {
    let icon = match verdict {
        Verdict::Accept => Icon::CHECK,
        Verdict::Reject => Icon::CROSS,
        Verdict::Loop => Icon::LOOP,
        Verdict::Undecided => Icon::QUESTION,
    };
    icon.view()
}

/// Draws `title` with the icon and in the colour of `verdict`.
pub fn verdict_badge(verdict: Verdict, title: Html) -> Html {
    html! {
        <strong class={classes!("badge", verdict.key())}>{verdict_icon(verdict)}{title}</strong>
    }
}

/// Returns the `aria-live` value for the sentence of a step.
pub fn liveness(playback: &Playback) -> &'static str {
    if playback.is_playing_fast() { "off" } else { "polite" }
}

#[component]
pub fn Narration(RunPlayerProps { run_player: store }: &RunPlayerProps) -> Html {
    use_watch(store);
    let player = store.read();
    let live = liveness(player.playback());
    html! {
        <div class="narration">
            <p class="sentence" aria-live={live}>{prose(&sentence(&player))}</p>
            <div class="outcome">
                <p role="status" aria-label="Verdict" class="verdict">
                    if let Some(run) = player.ended() {
                        {verdict(&player, run)}
                    }
                </p>
                if let Some(question) = player.question() {
                    {element("p", "question", question)}
                }
                {work(store, &player)}
            </div>
            if !player.foreign_symbols().is_empty() {
                <p class="caution">
                    {Icon::WARNING.view()}
                    <span>{prose(&foreign_symbols_warning(&player))}</span>
                </p>
            }
        </div>
    }
}

fn sentence(player: &RunPlayer) -> Prose {
    let mut sentence = match player.run() {
        Some(run) => player.typesetter().step(run, player.frame()),
        None if player.machine().states.is_empty() => {
            "Add a state, and runs will show here.".into()
        }
        None => "Choose a start state to run the machine.".into(),
    };
    if player.playback().is_at_breakpoint() {
        sentence.push(" Paused at a breakpoint.".into());
    }
    sentence
}

fn foreign_symbols_warning(player: &RunPlayer) -> Prose {
    let text = player.typesetter();
    let symbols = Prose::list(player.foreign_symbols().iter().map(|symbol| text.mention(symbol)));
    let verb = if player.foreign_symbols().len() == 1 { "is" } else { "are" };
    prose!("{} {} not in the alphabet.", symbols, verb)
}

fn verdict(player: &RunPlayer, run: &Run) -> Html {
    let title = match run.outcome() {
        Outcome::BranchOpen => "Your move",
        Outcome::BranchDied => "Dead end",
        _ => run.verdict().title(),
    };
    let mut grounds = prose!(" {}", player.typesetter().verdict(run));
    if let Some(output) = run.output() {
        append_output(&mut grounds, player, &output);
    }
    Html::from_iter([verdict_badge(run.verdict(), title.into()), prose(&grounds)])
}

/// Adds what the machine wrote, and the numbers that this stands for.
fn append_output(grounds: &mut Prose, player: &RunPlayer, output: &[Symbol]) {
    let name = if player.machine().kind.has_tape() { "Tape" } else { "Output" };
    let shown = &output[..output.len().min(MAX_OUTPUT_SHOWN)];
    grounds.push(prose!(" {}: {}", name, player.typesetter().word(shown)));
    if shown.len() < output.len() {
        grounds.push(format!("… ({})", counted(output.len() as u64, "symbol")).into());
    }
    let numbers = numbers_in(player.machine(), output).unwrap_or_default();
    if !numbers.is_empty() {
        let numbers = Prose::list(numbers.into_iter().map(Prose::math));
        grounds.push(prose!(", which reads as {}", numbers));
    }
}

/// Draws the progress of a long run with Cancel, or the offer to go on.
fn work(store: &Store<RunPlayer>, player: &RunPlayer) -> Html {
    if let Some(RunProgress { done, total }) = player.progress() {
        let unit = if player.machine().kind.has_tape() { "steps" } else { "symbols" };
        let parts_done = done / (total / PROGRESS_PARTS).max(1);
        return html! {
            <div class="working">
                <progress
                    aria-label="Progress of the run"
                    max={PROGRESS_PARTS.to_string()}
                    value={parts_done.to_string()}
                />
                <span>{format!("Running: {} of {} {unit}", grouped(done), grouped(total))}</span>
                {button("", "Cancel", store.on(|player, _| player.cancel()))}
            </div>
        };
    }
    if player.ended().is_some_and(|run| run.verdict() == Verdict::Loop) {
        let watch = store.on(|player, _| player.watch_loop());
        return element("div", "working", button("link", "Watch it go on", watch));
    }
    offer_to_continue(store, player).unwrap_or_default()
}

fn offer_to_continue(store: &Store<RunPlayer>, player: &RunPlayer) -> Option<Html> {
    let note = match player.status() {
        RunStatus::Cancelled => "Cancelled.",
        RunStatus::Failed => "The browser could not finish this run in the background.",
        _ if player.ended().is_some() && !player.is_by_hand() => "",
        _ => return None,
    };
    let budget = player.next_budget()?;
    let label = if player.machine().kind.has_tape() {
        format!("Continue to {} steps", grouped(budget))
    } else {
        "Continue".to_owned()
    };
    let go_on = button("", label, store.on(|player, _| player.go_on()));
    Some(element("div", "working", Html::from_iter([note.into(), go_on])))
}
