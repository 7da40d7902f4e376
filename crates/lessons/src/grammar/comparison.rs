//! Comparing two languages that are not both regular, on all short words.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::counted;
use deltastar_core::language::{self, LengthCounts, Survey, Which, Witness};
use deltastar_core::{Verdict, prose};
use deltastar_diagram::Tone;

use super::draw_tree;
use crate::builder::{LessonBuilder, PanelId};
use crate::error::Result;
use crate::input::Input;
use crate::task::{Relation, Task};

pub fn teach(
    relation: Relation,
    inputs: [Input; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) -> Result {
    let [first, second] = inputs;
    let is_enough = |survey: &Survey| witness(relation, survey).is_some();
    let survey =
        language::survey(first.language()?, second.language()?, task.size_limit, &is_enough)?;

    for (input, title) in [(first, "First"), (second, "Second")] {
        if let Some(document) = input.document.machine() {
            builder.diagram(title, document);
        }
        input.show_text(title, &task.formatter, builder);
    }
    let table = builder.table("Words", ["Length", "First", "Second", "Both"].map(Prose::from));
    builder.say(
        "No algorithm decides this for all such languages. What can be done is to list the words \
         of both, length by length.",
    );
    for (length, &counts) in survey.counts.iter().enumerate() {
        if counts != LengthCounts::default() {
            tell_length(length, counts, table, builder);
        }
    }

    match witness(relation, &survey) {
        Some(witness) => conclude_with(&witness, relation, inputs, task, builder),
        None => conclude_without_witness(&survey, task, builder),
    }
    Ok(())
}

/// Returns a word that shows that the relation does not hold.
fn witness(relation: Relation, survey: &Survey) -> Option<Witness> {
    match relation {
        Relation::Equality => survey.difference(),
        Relation::Inclusion => {
            Some(Witness { word: survey.only_in_first.clone()?, accepted_by: Which::First })
        }
    }
}

fn tell_length(length: usize, counts: LengthCounts, table: PanelId, builder: &mut LessonBuilder) {
    let LengthCounts { first, second, both } = counts;
    let row = builder.fill(table, length + 1, [length, first, second, both].map(Prose::from));
    builder.mark(row, Tone::Lit);
    if first == both && second == both {
        builder.say(prose!("Both have the same {} of length {}.", counted(both, "word"), length));
    } else {
        builder.say(prose!(
            "Of length {}, the first has {} and the second has {}. They share {}.",
            length,
            counted(first, "word"),
            second,
            both
        ));
    }
}

fn conclude_without_witness(survey: &Survey, task: &Task, builder: &mut LessonBuilder) {
    let mut grounds =
        prose!("None up to length {}. A longer word may still tell them apart.", survey.length());
    if let Some(word) = &survey.undecided {
        let word = task.formatter.word(word);
        grounds.push(prose!(" On some words, such as {}, one of them gave no verdict.", word));
    }
    builder.answer("No difference found", Verdict::Undecided, grounds);
    builder.conclude("The search stops here.");
}

fn conclude_with(
    witness: &Witness,
    relation: Relation,
    [first, second]: [Input; 2],
    task: &Task,
    builder: &mut LessonBuilder,
) {
    let (holder, holds, lacks) = match witness.accepted_by {
        Which::First => (first, "first", "second"),
        Which::Second => (second, "second", "first"),
    };
    let word = task.formatter.word(&witness.word);
    if let Ok(grammar) = holder.grammar()
        && grammar.is_context_free()
        && let Ok(parse) = grammar.parse(&witness.word, task.size_limit)
        && let Some(tree) = parse.tree()
    {
        draw_tree(builder, prose!("Tree of {}", &word), &task.formatter, &tree);
    }
    let title = match relation {
        Relation::Inclusion => "Not included",
        Relation::Equality => "Different",
    };
    let grounds = prose!("{} is in the {} language and not in the {}.", word, holds, lacks);
    builder.answer(title, Verdict::Reject, grounds);
    builder.conclude("That is a witness, and none is shorter.");
}
