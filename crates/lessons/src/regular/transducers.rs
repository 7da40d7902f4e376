//! Moore machines to Mealy machines and back.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::{MathFormatter, counted};
use deltastar_core::transducers::{mealy_to_moore, moore_to_mealy};
use deltastar_core::{Machine, StateId, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{FirstOutput, Heading, MachineDocument};

use super::results::produce;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

pub fn to_mealy(document: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let moore = &document.machine;
    let mut result = Heading::default().document(moore_to_mealy(moore));
    result.drawing = document.drawing.clone();
    produce(builder, &result, &task.same_language("Mealy machine"), "Mealy machine");
    if builder.has_room_for(moore.states.len() + 1) {
        narrate_to_mealy(document, &result, &task.formatter, builder);
    }
    builder.conclude(match first_output(moore, &task.formatter) {
        None => prose!("The start state wrote nothing, so both machines give the same output."),
        Some(output) => prose!(
            "The Moore machine writes {} before it reads anything. A Mealy machine cannot, so its \
             output lacks that first {}.",
            &output,
            &output
        ),
    });
    Ok(())
}

fn narrate_to_mealy(
    source: &MachineDocument,
    result: &MachineDocument,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let moore = &source.machine;
    let before = builder.diagram("Moore machine", source);
    let after = builder.diagram("Mealy machine", result);
    builder.conceal(after.all_rules());
    builder.say(
        "Keep the states and the moves. What a state wrote on being entered, the moves into it now \
         write.",
    );
    for state in moore.state_ids() {
        if !moore.rules.iter().any(|rule| rule.to == state) {
            continue;
        }
        builder.mark(before.state(state), Tone::Lit);
        builder.mark(before.rules_into(state), Tone::Lit);
        builder.reveal(after.rules_into(state));
        let output = formatter.word(&moore[state].output);
        builder.say(prose!("Every move into {} writes {}.", name(moore, state), output));
    }
}

pub fn to_moore(document: &MachineDocument, task: &Task, builder: &mut LessonBuilder) -> Result {
    let starts_silently = task.settings.first_output == FirstOutput::Nothing;
    let (moore, originals) = mealy_to_moore(&document.machine, starts_silently);
    let result = Heading::default().document(moore);
    produce(builder, &result, &task.same_language("Moore machine"), "Moore machine");
    if builder.has_room_for(2 * document.machine.states.len() + 1) {
        narrate_to_moore(document, &result, &originals, &task.formatter, builder);
    }
    let size = counted(result.machine.states.len(), "state");
    builder.conclude(match first_output(&result.machine, &task.formatter) {
        None => prose!(
            "The Moore machine has {}. Its start writes nothing, so both give the same output.",
            size
        ),
        Some(output) => prose!(
            "The Moore machine has {}. It writes {} before it reads anything; after that first \
             output, both write the same.",
            size,
            output
        ),
    });
    Ok(())
}

/// Shows the states split and then get their moves. `originals` has the state of the Mealy machine
/// that each state of the result is a copy of.
fn narrate_to_moore(
    source: &MachineDocument,
    result: &MachineDocument,
    originals: &[StateId],
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) {
    let mealy = &source.machine;
    let moore = &result.machine;
    let before = builder.diagram("Mealy machine", source);
    let after = builder.growing_diagram("Moore machine", result);
    builder.say(
        "A Moore state has only one output. So a state needs a copy for each output of the moves \
         into it.",
    );
    for state in mealy.state_ids() {
        let copies: Vec<_> = moore.state_ids().filter(|&copy| originals[copy] == state).collect();
        builder.mark(before.state(state), Tone::Lit);
        builder.mark(before.rules_into(state), Tone::Lit);
        builder.reveal(after.states(copies.iter().copied()));
        let name = name(mealy, state);
        let outputs = Prose::list(copies.iter().map(|&copy| formatter.word(&moore[copy].output)));
        builder.say(match copies.len() {
            1 => prose!("{} needs only the output {}, so it stays one state.", name, outputs),
            count => {
                prose!(
                    "{} needs the outputs {}, so it splits into {} states.",
                    name,
                    outputs,
                    count
                )
            }
        });
    }
    for state in mealy.state_ids() {
        builder.mark(before.rules_from(state), Tone::Lit);
        builder.reveal(after.rules(|_, rule| originals[rule.from] == state));
        builder.say(prose!(
            "Each copy of {} gets its moves, leading to the copy that has the move’s output.",
            name(mealy, state)
        ));
    }
}

/// Sets what a Moore machine writes before it reads, if it writes anything.
fn first_output(moore: &Machine, formatter: &MathFormatter) -> Option<Prose> {
    let output = &moore[moore.starts().next()?].output;
    if output.is_empty() { None } else { Some(formatter.word(output)) }
}

fn name(machine: &Machine, state: StateId) -> Prose {
    Prose::name(machine[state].name.as_str())
}
