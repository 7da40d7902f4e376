//! Moore machines to Mealy machines and back.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::transducers::{mealy_to_moore, moore_to_mealy};
use deltastar_core::{Machine, StateId, Symbol, prose};
use deltastar_diagram::Tone;
use deltastar_formats::FirstOutput;
use deltastar_formats::{Heading, MachineDocument};

use super::results::produce;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

fn first_output(moore: &Machine) -> &[Symbol] {
    moore.starts().next().map_or(&[], |start| &moore[start].output)
}

fn name(machine: &Machine, state: StateId) -> Prose {
    Prose::name(&*machine[state].name)
}

pub fn to_mealy(document: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (moore, mut result) =
        (&document.machine, Heading::default().document(moore_to_mealy(&document.machine)));
    result.drawing = document.drawing.clone();
    produce(builder, &result, &task.same_language("Mealy machine"), "Mealy machine");
    if builder.has_room_for(moore.states.len() + 1) {
        let (before, after) =
            (builder.diagram("Moore machine", document), builder.diagram("Mealy machine", &result));
        builder.conceal(after.rules(|_, _| true));
        builder.say("Keep the states and the moves. What a state wrote on being entered, the moves into it now write.");
        for state in
            moore.state_ids().filter(|&state| moore.rules.iter().any(|rule| rule.to == state))
        {
            builder.mark(
                [before.states([state.0]), before.rules(|_, rule| rule.to == state)].concat(),
                Tone::Lit,
            );
            builder.reveal(after.rules(|_, rule| rule.to == state));
            builder.say(prose!(
                "Every move into {} writes {}.",
                name(moore, state),
                formatter.word(&moore[state].output)
            ));
        }
    }
    builder.conclude(match first_output(moore) {
        [] => prose!("The start state wrote nothing, so both machines give the same output."),
        first => prose!("The Moore machine writes {} before it reads anything. A Mealy machine cannot, so its output lacks that first {}.", formatter.word(first), formatter.word(first)),
    });
    Ok(())
}

pub fn to_moore(document: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (mealy, (moore, origins)) = (
        &document.machine,
        mealy_to_moore(&document.machine, task.settings.first_output == FirstOutput::Nothing),
    );
    let result = Heading::default().document(moore);
    produce(builder, &result, &task.same_language("Moore machine"), "Moore machine");
    let (moore, copies) = (&result.machine, |state: StateId| {
        Vec::from_iter((0..).zip(&origins).filter(|own| *own.1 == state).map(|own| own.0))
    });
    if builder.has_room_for(2 * mealy.states.len() + 1) {
        let (before, after) = (
            builder.diagram("Mealy machine", document),
            builder.growing_diagram("Moore machine", &result),
        );
        builder.say("A Moore state has only one output. So a state needs a copy for each output of the moves into it.");
        for state in mealy.state_ids() {
            builder.mark(
                [before.states([state.0]), before.rules(|_, rule| rule.to == state)].concat(),
                Tone::Lit,
            );
            builder.reveal(after.states(copies(state)));
            let outputs = Prose::list(
                copies(state).into_iter().map(|copy| formatter.word(&moore[StateId(copy)].output)),
            );
            builder.say(match copies(state).len() {
                1 => prose!(
                    "{} needs only the output {}, so it stays one state.",
                    name(mealy, state),
                    outputs
                ),
                count => {
                    prose!(
                        "{} needs the outputs {}, so it splits into {} states.",
                        name(mealy, state),
                        outputs,
                        count
                    )
                }
            });
        }
        for state in mealy.state_ids() {
            builder.mark(before.rules(|_, rule| rule.from == state), Tone::Lit);
            builder.reveal(after.rules(|_, rule| origins[rule.from.index()] == state));
            builder.say(prose!(
                "Each copy of {} gets its moves, leading to the copy that has the move’s output.",
                name(mealy, state)
            ));
        }
    }
    let size = counted(moore.states.len(), "state");
    builder.conclude(match first_output(moore) {
        [] => prose!("The Moore machine has {}. Its start writes nothing, so both give the same output.", size),
        first => prose!("The Moore machine has {}. It writes {} before it reads anything; after that first output, both write the same.", size, formatter.word(first)),
    });
    Ok(())
}
