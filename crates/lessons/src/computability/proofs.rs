//! The reductions behind the halting problem and Rice's theorem, built from the user's machines.

use deltastar_core::computability::constructions::{Gate, gate, halting_only_to_accept};
use deltastar_core::describe::Prose;
use deltastar_core::{Verdict, math, prose};
use deltastar_diagram::Tone;
use deltastar_formats::print;

use super::run;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Plain;
use crate::task::Task;

fn deed(verdict: Verdict) -> &'static str {
    ["accepts", "rejects", "runs for ever on", "gives no verdict within the budget on"]
        [verdict as usize]
}

pub fn to_halting(plain: Plain, task: &Task, builder: &mut LessonBuilder) -> Result {
    let (word, old_rules) = (plain.word(task)?.0, plain.table.moves.len());
    let result = task.same_language("halts only to accept");
    let result = deltastar_formats::Heading { tests: Vec::new(), ..result }
        .document(halting_only_to_accept(&plain.table));
    let (away, new) = (result.machine.states.len() as u32 - 1, Prose::name("M'"));
    let first = builder.diagram(math!("M"), &plain.document);
    builder.say(prose!("{}If halting could be decided, so could acceptance. To show it, we build a machine {} that halts on exactly the words that {} accepts.", plain.origin, &new, math!("M")));
    builder.hide(first.panel);
    let diagram = builder.growing_diagram(&new, &result);
    builder.reveal([diagram.states(0..away), diagram.rules(|id, _| id < old_rules)].concat());
    builder.unmark();
    builder.mark(diagram.states([1]), Tone::Accept);
    builder.say(prose!(
        "{} has all the rules of {}. Where that accepts, it halts.",
        &new,
        math!("M")
    ));
    builder.reveal([diagram.states([away]), diagram.rules(|_, rule| rule.from.0 == away)].concat());
    builder.say("A new state runs to the right for ever.");
    builder.reveal(diagram.rules(|id, _| id >= old_rules));
    builder.say(prose!(
        "Wherever {} has no move, and so would reject, {} goes there.",
        math!("M"),
        &new
    ));
    let verdicts = [
        run(plain.document.machine.clone(), &word)?.verdict(),
        run(result.machine.clone(), &word)?.verdict(),
    ];
    builder.formula(prose!(
        "{} {} {}, and {} {} it.",
        math!("M"),
        deed(verdicts[0]),
        task.formatter.word(&word),
        &new,
        if verdicts[1] == Verdict::Accept { "halts on" } else { deed(verdicts[1]) }
    ));
    builder.produce("machine", print(&result));
    builder.conclude(prose!(
        "Asking whether {} halts is asking whether {} accepts. That cannot be decided, so halting cannot.",
        &new,
        math!("M")
    ));
    Ok(())
}

pub fn rice([first, second]: [Plain; 2], task: &Task, builder: &mut LessonBuilder) -> Result {
    let (word, new) = (first.word(task)?.0, Prose::name("M_w"));
    let Gate { machine, stages } = gate(&first.table, &word, &second.table);
    let input = task.second_heading.clone().unwrap_or_default().input;
    let result = deltastar_formats::Heading { input, ..task.new_language("Rice’s construction") }
        .document(machine);
    builder.diagram(math!("M"), &first.document);
    builder.diagram(math!("T"), &second.document);
    builder.say(prose!("Take any property of languages that the language of {} has and the empty language lacks. A test for it would tell whether {} accepts {}.", math!("T"), math!("M"), math!("w = {}", task.formatter.word(&word))));
    builder.hide_all();
    let diagram = builder.growing_diagram(&new, &result);
    let sentences = [
        prose!(
            "The machine {} leaves its input alone, and writes {} on a second tape.",
            &new,
            math!("w")
        ),
        prose!("There it runs {}.", math!("M")),
        prose!("Only if that accepts, it runs {} on its own input.", math!("T")),
    ];
    for (range, sentence) in
        [0..stages[0], stages[0]..stages[1], stages[1]..result.machine.states.len()]
            .into_iter()
            .zip(sentences)
            .filter(|own| !own.0.is_empty())
    {
        builder.reveal(
            [
                diagram.states(range.clone().map(|state| state as u32)),
                diagram.rules(|_, rule| range.contains(&rule.from.index().max(rule.to.index()))),
            ]
            .concat(),
        );
        builder.say(sentence);
    }
    let verdict = run(first.document.machine.clone(), &word)?.verdict();
    let language = match verdict {
        Verdict::Accept => prose!("has the language of {}", math!("T")),
        Verdict::Undecided => "has one of the two languages".into(),
        _ => "accepts nothing".into(),
    };
    builder.formula(prose!(
        "Here {} {} {}, so {} {}.",
        math!("M"),
        deed(verdict),
        math!("w"),
        &new,
        language
    ));
    builder.produce("machine", print(&result));
    builder.conclude(prose!(
        "The language of {} has the property exactly if {} accepts {}. That cannot be decided, so the property cannot.",
        &new,
        math!("M"),
        math!("w")
    ));
    Ok(())
}
