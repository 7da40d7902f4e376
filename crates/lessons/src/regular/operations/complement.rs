//! The complement of a regular language, by swapping the verdicts of a complete DFA.

use deltastar_core::describe::formatter;
use deltastar_core::{StateId, prose};
use deltastar_diagram::Tone;

use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::regular::results::{MAX_NAMED_STATES, produce_dfa};
use crate::task::Task;

pub fn complement(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let complete = source.completed(task.size_limit)?;
    let named = (complete.dfa.size() <= MAX_NAMED_STATES).then(|| complete.named(&source));
    let mut dfa = complete.dfa;
    dfa.complement();
    let name = |state: StateId| match &named {
        Some(named) => named.nfa[state].name.clone(),
        None => String::new(),
    };
    let produced = produce_dfa(task, builder, &dfa, &name, &task.new_language("Complement"), "DFA");

    if builder.is_watched()
        && let (Some(named), Some(result)) = (named, produced.automaton)
    {
        let before = builder.diagram("Complete DFA", &named.document);
        builder.say(prose!(
            "{}In a complete DFA every word ends in exactly one state. Without that, swapping \
             would go wrong.",
            &named.origin
        ));
        let after = builder.diagram("Complement", &named.changed(result.nfa).document);
        let now_accepting = dfa.state_ids().filter(|&state| dfa.is_accepting(state));
        builder.mark(before.states(now_accepting.clone()), Tone::Lit);
        builder.mark(after.states(now_accepting), Tone::Lit);
        builder.say("Swap the accepting states and the rest.");
    }
    builder.conclude(prose!(
        "This DFA accepts the words over {} that the first rejects.",
        formatter::set(task.formatter.letters(&source.nfa))
    ));
    Ok(())
}
