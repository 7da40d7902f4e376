//! From acceptance by final state to acceptance by empty stack, and back.

use deltastar_core::describe::Prose;
use deltastar_core::{StackAcceptance, StateId, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, MachineDocument};

use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::regular::results::produce;
use crate::task::Task;

pub fn acceptance(
    wanted: StackAcceptance,
    source: &MachineDocument,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let old = &source.machine;
    let old_way = old.conventions.stack_acceptance;
    let name = if wanted == StackAcceptance::EmptyStack { "empty stack" } else { "final state" };
    let before = builder.diagram("PDA", source);
    if old_way == wanted {
        produce(builder, source, &task.heading, "PDA");
        builder.conclude(prose!("It accepts by {} already.", name));
        return Ok(());
    }
    let result = Heading::default().document(old.accepting_by(wanted));
    produce(builder, &result, &task.same_language(&format!("by {name}")), "PDA");
    let bottom = task.formatter.word(&result.machine.conventions.initial_stack);

    // The new states and rules come after the old.
    let start = StateId(old.states.len() as u32);
    let end = StateId(start.0 + 1);
    let after = builder.diagram(format!("By {name}"), &result);
    builder.conceal(after.states([start.0, end.0]));
    builder.conceal(after.rules(|number, _| number >= old.rules.len()));
    builder.say("Copy the states and the moves.");

    builder.reveal(after.states([start.0]));
    builder.reveal(after.rules(|_, rule| rule.from == start));
    builder.say(prose!(
        "A new start puts the old stack on a new bottom {}. No old move pops that, so it shows \
         just when the old stack is empty.",
        &bottom
    ));

    builder.reveal(after.states([end.0]));
    builder.reveal(after.rules(|_, rule| rule.to == end && rule.from != end));
    builder.mark(before.states(old.states_that_may_accept().iter().map(|id| id.0)), Tone::Lit);
    builder.say(describe_exits(old_way, bottom));

    if old_way == StackAcceptance::FinalState {
        builder.reveal(after.rules(|_, rule| rule.from == end));
        builder.say("That state empties the stack, without reading.");
    }
    builder.conclude(prose!("This PDA accepts the same words by {}.", name));
    Ok(())
}

/// Says when a PDA that accepted in `old_way` may move to its new last state.
fn describe_exits(old_way: StackAcceptance, bottom: Prose) -> Prose {
    match old_way {
        StackAcceptance::FinalState => {
            prose!("From each accepting state, a move may go to a new state.")
        }
        StackAcceptance::EmptyStack => prose!(
            "From any state, seeing {} means that the old PDA would accept. Pop it, and go to a \
             new state.",
            bottom
        ),
        StackAcceptance::Both => {
            prose!("From each accepting state, pop {} and go to a new state.", bottom)
        }
    }
}
