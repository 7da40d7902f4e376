//! A PDA's stack, with what the step popped still showing above it.

use deltastar_core::Run;
use deltastar_core::describe::counted;
use yew::prelude::*;

use super::RunPlayerProps;
use crate::platform::store::use_watch;
use crate::widgets::{element, prose};

const MOST_SHOWN: usize = 6;

/// Room for the run's deepest stack, so that the bottom of the stack stays where it is.
fn rows_needed(run: &Run) -> usize {
    const LOOKED_AT: usize = 500;
    let (machine, rules) = (run.machine(), run.branch(LOOKED_AT).rules);
    let mut depth = machine.conventions.initial_stack.len();
    let mut max = if rules.len() == LOOKED_AT { usize::MAX } else { depth };
    for label in rules.into_iter().map(|rule| &machine[rule].label) {
        depth = depth - label.pop().len() + label.push().len();
        max = max.max(depth.max(1) + usize::from(!label.pop().is_empty()));
    }
    max.clamp(2, MOST_SHOWN + 1)
}

#[component]
pub fn Stack(RunPlayerProps { run_player }: &RunPlayerProps) -> Html {
    use_watch(run_player);
    let run_player = run_player.read();
    let rows =
        use_memo(run_player.run().cloned(), |run| run.as_ref().map_or(1, |run| rows_needed(run)));
    let (frame, text) = (&run_player.frame, run_player.text());
    let label = frame.rules.first().map(|&rule| &run_player.machine[rule].label);
    let (popped, pushed) = label.map_or((&[][..], &[][..]), |label| (label.pop(), label.push()));
    // What a rule pops and pushes straight back has not changed.
    let kept = popped.iter().rev().zip(pushed.iter().rev()).take_while(|(a, b)| a == b).count();
    let gone = &popped[..popped.len() - kept];
    let depth = frame.stack.extent.end as usize;
    let shown = if depth > MOST_SHOWN { MOST_SHOWN - 1 } else { depth };
    let cells = frame.stack.symbols.iter().rev().take(shown).enumerate().map(|(from_top, symbol)| {
        let is_new = from_top < pushed.len() - kept;
        // A new key replays the animation.
        let key = format!("{} {}", depth - from_top, if is_new { frame.step } else { 0 });
        html! { <li {key} class={is_new.then_some("pushed")}>{prose(&text.symbol(symbol))}</li> }
    });
    let ghost = (!gone.is_empty())
        .then(|| html! { <div key={frame.step} class="popped">{prose(&text.word(gone))}</div> });
    html! {
        <div class="stack" style={format!("--rows:{rows}")}>
            {Html::from_iter(ghost)}
            <ol aria-label="Stack">{cells.collect::<Html>()}</ol>
            if depth > shown { {element("div", "deeper", counted((depth - shown) as u64, "other"))} }
            if depth == 0 { {element("div", "deeper", "empty stack")} }
        </div>
    }
}
