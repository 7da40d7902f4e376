//! The reductions behind the halting problem and Rice's theorem, built from the user's machines.

use std::ops::Range;

use deltastar_core::computability::Table;
use deltastar_core::computability::constructions::{RiceMachine, halting_only_to_accept};
use deltastar_core::describe::Prose;
use deltastar_core::{Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::{Heading, print};

use super::runs::run;
use crate::builder::{Diagram, LessonBuilder};
use crate::error::Result;
use crate::input::PlainMachine;
use crate::task::Task;

/// Returns the words that stand between a machine and a word on which it has this verdict.
fn verb(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Accept => "accepts",
        Verdict::Reject => "rejects",
        Verdict::Loop => "runs for ever on",
        Verdict::Undecided => "gives no verdict within the budget on",
    }
}

/// Reduces acceptance to halting.
pub fn to_halting(plain: PlainMachine, task: &Task, builder: &mut LessonBuilder) -> Result {
    let word = plain.word(task)?;
    let heading = Heading { tests: Vec::new(), ..task.same_language("halts only to accept") };
    let result = heading.document(halting_only_to_accept(&plain.table));
    let old = math!("M");
    let new = Prose::name("M'");

    let source_diagram = builder.diagram(&old, &plain.document);
    builder.say(prose!(
        "{}If halting could be decided, so could acceptance. To show it, we build a machine {} \
         that halts on exactly the words that {} accepts.",
        plain.preface,
        &new,
        &old
    ));

    // The new state and the new rules come after the old ones.
    let new_state = plain.table.states.len();
    let first_new_rule = plain.table.moves.len();
    builder.hide(source_diagram.panel);
    let diagram = builder.growing_diagram(&new, &result);
    builder.reveal(diagram.states(0..new_state as u32));
    builder.reveal(diagram.rules(|id, _| id < first_new_rule));
    builder.unmark();
    builder.mark(diagram.states([Table::ACCEPT as u32]), Tone::Accept);
    builder.say(prose!("{} has all the rules of {}. Where that accepts, it halts.", &new, &old));

    builder.reveal(diagram.states([new_state as u32]));
    builder.reveal(diagram.rules(|_, rule| rule.from.index() == new_state));
    builder.say("A new state runs to the right for ever.");

    builder.reveal(diagram.rules(|id, _| id >= first_new_rule));
    builder.say(prose!("Wherever {} has no move, and so would reject, {} goes there.", &old, &new));

    let old_verb = verb(run(&plain.document.machine, &word)?.verdict());
    let new_verb = match run(&result.machine, &word)?.verdict() {
        Verdict::Accept => "halts on",
        verdict => verb(verdict),
    };
    let word = task.formatter.word(&word);
    builder.formula(prose!("{} {} {}, and {} {} it.", &old, old_verb, word, &new, new_verb));
    builder.produce("machine", print(&result));
    builder.conclude(prose!(
        "Asking whether {} halts is asking whether {} accepts. That cannot be decided, so halting \
         cannot.",
        new,
        old
    ));
    Ok(())
}

/// Reduces acceptance by the first machine to any property that the second one's language has.
pub fn rice(
    [first, second]: [PlainMachine; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let word = first.word(task)?;
    let RiceMachine { machine, writing_states, first_states, second_states } =
        RiceMachine::new(&first.table, &word, &second.table);
    let input = task.second_heading.clone().unwrap_or_default().input;
    let result = Heading { input, ..task.new_language("Rice’s construction") }.document(machine);
    let [m, t, w] = ["M", "T", "w"].map(Prose::math);
    let new = Prose::name("M_w");

    builder.diagram(&m, &first.document);
    builder.diagram(&t, &second.document);
    builder.say(prose!(
        "Take any property of languages that the language of {} has and the empty language lacks. \
         A test for it would tell whether {} accepts {}.",
        &t,
        &m,
        math!("w = {}", task.formatter.word(&word))
    ));

    builder.hide_all();
    let diagram = builder.growing_diagram(&new, &result);
    if !word.is_empty() {
        reveal_stage(writing_states, &diagram, builder);
        builder.say(prose!(
            "The machine {} leaves its input alone, and writes {} on a second tape.",
            &new,
            &w
        ));
    }
    reveal_stage(first_states, &diagram, builder);
    builder.say(prose!("There it runs {}.", &m));
    reveal_stage(second_states, &diagram, builder);
    builder.say(prose!("Only if that accepts, it runs {} on its own input.", &t));

    let verdict = run(&first.document.machine, &word)?.verdict();
    let language = match verdict {
        Verdict::Accept => prose!("has the language of {}", t),
        Verdict::Reject | Verdict::Loop => "accepts nothing".into(),
        Verdict::Undecided => "has one of the two languages".into(),
    };
    builder.formula(prose!("Here {} {} {}, so {} {}.", &m, verb(verdict), &w, &new, language));
    builder.produce("machine", print(&result));
    builder.conclude(prose!(
        "The language of {} has the property exactly if {} accepts {}. That cannot be decided, so \
         the property cannot.",
        new,
        m,
        w
    ));
    Ok(())
}

/// Reveals the states, and the rules that join them to one another or to earlier states.
fn reveal_stage(states: Range<usize>, diagram: &Diagram, builder: &mut LessonBuilder) {
    builder.reveal(diagram.states(states.clone().map(|state| state as u32)));
    builder
        .reveal(diagram.rules(|_, rule| states.contains(&rule.from.index().max(rule.to.index()))));
}
