//! Inclusion and equivalence, with a shortest witness stepped on both automata.

use deltastar_core::regular::witness;
use deltastar_core::{Verdict, prose};

use super::operands::{aligned, origins};
use super::runs::{Shown, step_through, tabulate_visits};
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::input::Input;
use crate::task::{Relation, Task};

/// How a relation is refuted, and the words for that.
struct Question {
    /// Takes the two verdicts on a word, and says whether that word refutes the relation.
    is_witness: fn(bool, bool) -> bool,
    /// Ends the phrase "a word that…".
    witness: &'static str,
    yes: &'static str,
    grounds_for_yes: &'static str,
    no: &'static str,
}

const INCLUSION: Question = Question {
    is_witness: |first, second| first && !second,
    witness: "the first accepts and the second rejects",
    yes: "Included",
    grounds_for_yes: "Every word of the first is in the second.",
    no: "Not included",
};

const EQUALITY: Question = Question {
    is_witness: |first, second| first != second,
    witness: "only one of them accepts",
    yes: "Equal",
    grounds_for_yes: "They have the same words.",
    no: "Different",
};

pub fn teach(
    relation: Relation,
    inputs: [Input; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let formatter = &task.formatter;
    let question = match relation {
        Relation::Inclusion => INCLUSION,
        Relation::Equality => EQUALITY,
    };
    let [first, second] = aligned([inputs[0].compact_automaton()?, inputs[1].compact_automaton()?]);
    let found = witness(&first.nfa, &second.nfa, question.is_witness, task.size_limit)?;

    let sides = [Shown::new("First", &first, builder), Shown::new("Second", &second, builder)];
    inputs[0].show_text("First", formatter, builder);
    inputs[1].show_text("Second", formatter, builder);
    builder.say(prose!(
        "{}Run both at once on longer and longer words, looking for one that {}.",
        origins(&first, &second),
        question.witness
    ));
    let is_witness = |verdicts: &[bool]| (question.is_witness)(verdicts[0], verdicts[1]);
    tabulate_visits(formatter, builder, &sides, &is_witness);

    let Some(word) = found else {
        builder.answer(question.yes, Verdict::Accept, question.grounds_for_yes);
        builder.conclude(prose!(
            "No longer word leads anywhere new, so there is none that {}.",
            question.witness
        ));
        return Ok(());
    };
    step_through(formatter, builder, &sides, &word);
    let (accepter, rejecter) =
        if first.nfa.accepts(&word) { ("first", "second") } else { ("second", "first") };
    let word = formatter.word(&word);
    let grounds = prose!("{} is in the {} language and not in the {}.", word, accepter, rejecter);
    builder.answer(question.no, Verdict::Reject, grounds);
    builder.conclude(prose!("The {} accepts, and the {} rejects.", accepter, rejecter));
    Ok(())
}
