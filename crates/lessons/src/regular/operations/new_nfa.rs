//! The beginning and the end of a lesson that makes an NFA for a new language.

use deltastar_core::describe::formatter::counted;
use deltastar_core::prose;

use crate::builder::{Diagram, LessonBuilder};
use crate::input::Automaton;
use crate::regular::results::produce_nfa;
use crate::task::Task;

/// Hands over the result of `operation`, and draws it with its states but none of its moves.
pub fn introduce_result(
    operation: &str,
    result: &Automaton,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Diagram {
    produce_nfa(builder, &result.document, &task.new_language(operation));
    let diagram = builder.diagram(operation, &result.document);
    builder.conceal(diagram.all_rules());
    diagram
}

/// Ends the lesson by saying which `words` the result accepts.
pub fn conclude(result: &Automaton, words: &str, builder: &mut LessonBuilder) {
    let size = counted(result.nfa.states.len(), "state");
    builder.conclude(prose!("This NFA of {} accepts {}.", size, words));
}
