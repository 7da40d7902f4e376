//! A PDA's stack, with what the step popped still showing above it.

use deltastar_core::describe::counted;
use deltastar_core::{Label, Run, Symbol};
use yew::prelude::*;

use super::props::RunPlayerProps;
use crate::platform::store::{Shared, use_watch};
use crate::widgets::{element, prose};

/// A deeper stack shows its top symbols, and a count of the rest in the last of these rows.
const MAX_SHOWN: usize = 6;
/// A run is searched this far for its deepest stack. A longer one gets all the room there is.
const MAX_STEPS_MEASURED: usize = 500;

/// Returns the room for the run's deepest stack, so that the bottom stays where it is.
fn rows_needed(run: &Run) -> usize {
    let machine = run.machine();
    let rules = run.branch(MAX_STEPS_MEASURED).rules;
    let max_rows = MAX_SHOWN + 1;
    if rules.len() == MAX_STEPS_MEASURED {
        return max_rows;
    }
    let mut depth = machine.conventions.initial_stack.len();
    let mut rows = depth;
    for rule in rules {
        let label = &machine[rule].label;
        depth = depth - label.pop().len() + label.push().len();
        // An empty stack takes a row to say so, and what was popped takes another.
        rows = rows.max(depth.max(1) + usize::from(!label.pop().is_empty()));
    }
    rows.clamp(2, max_rows)
}

/// What a step did to the top of the stack.
#[derive(Default)]
struct Change<'a> {
    popped: &'a [Symbol],
    pushed_count: usize,
}

impl<'a> Change<'a> {
    /// What a rule pops and pushes straight back does not count.
    fn of(label: &'a Label) -> Self {
        let pop = label.pop();
        let push = label.push();
        let from_bottom = pop.iter().rev().zip(push.iter().rev());
        let kept = from_bottom.take_while(|(popped, pushed)| popped == pushed).count();
        Self { popped: &pop[..pop.len() - kept], pushed_count: push.len() - kept }
    }
}

#[component]
pub fn Stack(RunPlayerProps { run_player: store }: &RunPlayerProps) -> Html {
    use_watch(store);
    let player = store.read();
    let rows =
        use_memo(player.run().cloned().map(Shared), |run| run.as_deref().map_or(1, rows_needed));
    let frame = player.frame();
    let text = player.typesetter();
    let change = match frame.rules.first() {
        Some(&rule) => Change::of(&player.machine()[rule].label),
        None => Change::default(),
    };
    let depth = frame.stack.extent.end as usize;
    let shown = if depth > MAX_SHOWN { MAX_SHOWN - 1 } else { depth };

    let top_symbols = frame.stack.symbols.iter().rev().take(shown);
    let cells = top_symbols.enumerate().map(|(from_top, symbol)| {
        let is_new = from_top < change.pushed_count;
        // A new key replays the animation.
        let key = format!("{} {}", depth - from_top, if is_new { frame.step } else { 0 });
        html! { <li {key} class={is_new.then_some("pushed")}>{prose(&text.symbol(symbol))}</li> }
    });
    html! {
        <div class="stack" style={format!("--rows:{rows}")}>
            if !change.popped.is_empty() {
                <div key={frame.step} class="popped">{prose(&text.word(change.popped))}</div>
            }
            <ol aria-label="Stack">{cells.collect::<Html>()}</ol>
            if depth > shown {
                {element("div", "deeper", counted((depth - shown) as u64, "other"))}
            }
            if depth == 0 {
                {element("div", "deeper", "empty stack")}
            }
        </div>
    }
}
