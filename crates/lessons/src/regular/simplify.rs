//! An expression shortened, one named identity at a time.

use deltastar_core::describe::Prose;
use deltastar_core::describe::formatter::MathFormatter;
use deltastar_core::regular::{Expression, Simplifier, Term};
use deltastar_core::{math, prose};

use super::results::conclude_with_expression;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

/// Each step writes the whole expression again, so above about 400 symbols none is shown.
const MAX_NARRATED_WEIGHT: usize = 1200;

pub fn teach(expression: &Expression, task: &Task, builder: &mut LessonBuilder) -> Result {
    let original = Term::of(expression)?;
    let simplified = if builder.has_room_if(original.weight() <= MAX_NARRATED_WEIGHT) {
        simplify_in_steps(original.clone(), &task.formatter, builder)
    } else {
        Simplifier::default().simplify(&original)
    };
    let outcome = if simplified == original {
        "None of the identities shortens it."
    } else {
        "No identity shortens it further."
    };
    let sentence = prose!("{} A shorter expression may still exist.", outcome);
    conclude_with_expression(task, builder, &simplified, &expression.alphabet(), sentence);
    Ok(())
}

fn simplify_in_steps(
    mut term: Term,
    formatter: &MathFormatter,
    builder: &mut LessonBuilder,
) -> Term {
    let table = builder.table("Simplification", ["Expression", "By"].map(Prose::from));
    let mut row = 1;
    builder.put(table, row, 0, formatter.term(&term));
    builder.say("Apply identities that make it shorter, to the innermost parts first.");

    let mut simplifier = Simplifier::default();
    while let Some((next, rewrite)) = simplifier.step(&term) {
        term = next;
        row += 1;
        let identity = formatter.identity(rewrite.identity);
        builder.write(table, row, 0, formatter.term(&term));
        builder.put(table, row, 1, &identity);
        let before = formatter.term(&rewrite.before);
        builder.formula(math!("{} = {}", before, formatter.term(&rewrite.after)));
        builder.say(prose!("Use {}.", identity));
    }
    term
}
