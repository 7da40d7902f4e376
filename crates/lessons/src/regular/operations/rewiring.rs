//! Concatenation, star and reversal, which keep the states of their operands.

use deltastar_core::regular::Letter;
use deltastar_core::{StateId, prose};
use deltastar_diagram::Tone;

use super::new_nfa::{conclude, introduce_result};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Automaton;
use crate::regular::operands::{aligned, origins};
use crate::task::Task;

pub fn concatenation(sources: [Automaton; 2], task: &Task, builder: &mut LessonBuilder) -> Result {
    let [first, second] = aligned(sources);
    let result = Automaton::drawn(first.nfa.concatenation(&second.nfa), "");
    let is_of_first = |state: StateId| state < first.nfa.next_id();
    let first_diagram = builder.diagram("First", &first.document);
    let second_diagram = builder.diagram("Second", &second.document);
    let after = introduce_result("Concatenation", &result, task, builder);

    builder.reveal(after.rules(|_, rule| is_of_first(rule.from) == is_of_first(rule.to)));
    builder.say(prose!(
        "{}Copy both. Start where the first starts, and accept only where the second accepts.",
        origins(&first, &second)
    ));

    builder.mark(first_diagram.states(first.nfa.accepting()), Tone::Lit);
    builder.mark(second_diagram.states(second.nfa.starts()), Tone::Lit);
    builder.reveal(after.rules(|_, rule| is_of_first(rule.from) && !is_of_first(rule.to)));
    builder.say(prose!(
        "Wherever the first would accept, an {}-move guesses that its word is over and starts the \
         second.",
        task.formatter.empty()
    ));
    conclude(&result, "a word of the first language followed by a word of the second", builder);
    Ok(())
}

pub fn star(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let nfa = &source.nfa;
    let result = source.changed(nfa.star());
    let new_start = nfa.next_id();
    let before = builder.diagram(source.title(), &source.document);
    let after = introduce_result("Star", &result, task, builder);
    let moves_back = after.moves(nfa, Letter::EPSILON, |rule| {
        rule.from != new_start && nfa[rule.from].accepting && nfa[rule.to].start
    });

    let mut copied_moves = after.rules(|_, rule| rule.from != new_start);
    copied_moves.retain(|part| !moves_back.contains(part));
    builder.conceal(after.state(new_start));
    builder.reveal(copied_moves);
    builder.say(prose!("{}Copy the automaton.", &source.origin));

    builder.mark(before.states(nfa.accepting()), Tone::Lit);
    builder.reveal(moves_back);
    builder.say(prose!(
        "From each accepting state, an {}-move goes back to the start for another word.",
        task.formatter.empty()
    ));

    builder.reveal(after.state(new_start));
    builder.reveal(after.rules_from(new_start));
    builder.say(
        "A new start accepts the empty word. Making the old start accept would be wrong if a move \
         leads back to it.",
    );
    conclude(&result, "any number of words of the language in a row", builder);
    Ok(())
}

pub fn reversal(source: Automaton, task: &Task, builder: &mut LessonBuilder) -> Result {
    let nfa = &source.nfa;
    let needs_new_start = nfa.accepting().len() != 1;
    let result = if needs_new_start {
        Automaton::drawn(nfa.reversed().with_new_start(), "")
    } else {
        source.changed(nfa.reversed())
    };
    let new_start = nfa.next_id();
    let before = builder.diagram(source.title(), &source.document);
    let after = introduce_result("Reversal", &result, task, builder);

    builder.mark(before.states(nfa.starts()), Tone::Lit);
    builder.mark(after.states(nfa.starts()), Tone::Lit);
    builder.say(prose!("{}Keep the states. Accept where the automaton started.", &source.origin));

    builder.mark(before.all_rules(), Tone::Lit);
    builder.reveal(after.rules(|_, rule| rule.from != new_start));
    builder.say("Turn every arrow round.");

    builder.mark(before.states(nfa.accepting()), Tone::Lit);
    builder.mark(after.states(result.nfa.starts()), Tone::Lit);
    builder.reveal(after.rules_from(new_start));
    builder.say(if needs_new_start {
        prose!("A new start has an {}-move to each state that accepted.", task.formatter.empty())
    } else {
        prose!("Start where it accepted.")
    });
    conclude(&result, "each word of the language backwards", builder);
    Ok(())
}
