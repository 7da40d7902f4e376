//! An expression shortened, one named identity at a time.

use deltastar_core::describe::Prose;
use deltastar_core::regular::Expression;
use deltastar_core::regular::{Simplifier, Term};
use deltastar_core::{math, prose};

use super::elimination::conclude;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

const HEAVIEST: usize = 1200;

pub fn teach(expression: &Expression, task: &Task, builder: &mut LessonBuilder) -> Result {
    let formatter = &task.formatter;
    let (original, mut simplifier) = (Term::of(expression)?, Simplifier::default());
    let mut term = original.clone();
    if builder.has_room_for(if term.weight() <= HEAVIEST { 1 } else { usize::MAX }) {
        let table = builder.table("Simplification", ["Expression", "By"].map(Prose::from));
        builder.put(table, 1, 0, formatter.term(&term));
        builder.say(prose!("Apply identities that make it shorter, to the innermost parts first."));
        let mut row = 1;
        while let Some((next, rewrite)) = simplifier.step(&term) {
            (term, row) = (next, row + 1);
            builder.write(table, row, 0, formatter.term(&term));
            builder.put(table, row, 1, formatter.identity(rewrite.identity));
            builder.formula(math!(
                "{} = {}",
                formatter.term(&rewrite.before),
                formatter.term(&rewrite.after)
            ));
            builder.say(prose!("Use {}.", formatter.identity(rewrite.identity)));
        }
    }
    let term = simplifier.simplify(&term);
    let sentence = if term == original {
        "None of the identities shortens it."
    } else {
        "No identity shortens it further."
    };
    conclude(
        task,
        builder,
        &expression.alphabet(),
        &term,
        &format!("{sentence} A shorter expression may still exist."),
    );
    Ok(())
}
