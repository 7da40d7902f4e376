//! An expression shortened, one named identity at a time.

use deltastar_core::describe::Prose;
use deltastar_core::regular::{Simplifier, Term};
use deltastar_core::{math, prose};
use deltastar_formats::Language;

use super::elimination::conclude;
use crate::board::Blackboard;
use crate::subject::{language_of, unfit};
use crate::task::{Task, Taught};

const HEAVIEST: usize = 1200;

pub fn teach(task: &Task, board: &mut Blackboard) -> Taught {
    let (subject, pen) = (&task.subjects[0], &task.pen);
    let Some(Language::Expression(expression)) = language_of(subject) else {
        return Err(unfit(subject, "an expression"));
    };
    let (original, mut simplifier) = (Term::of(expression)?, Simplifier::default());
    let mut term = original.clone();
    if board.has_room_for(if term.weight() <= HEAVIEST { 1 } else { usize::MAX }) {
        let table = board.table("Simplification", ["Expression", "By"].map(Prose::from));
        board.put(table, 1, 0, pen.term(&term));
        board.say(prose!("Apply identities that make it shorter, to the innermost parts first."));
        let mut row = 1;
        while let Some((next, rewrite)) = simplifier.step(&term) {
            (term, row) = (next, row + 1);
            board.write(table, row, 0, pen.term(&term));
            board.put(table, row, 1, pen.identity(rewrite.identity));
            board.formula(math!("{} = {}", pen.term(&rewrite.before), pen.term(&rewrite.after)));
            board.say(prose!("Use {}.", pen.identity(rewrite.identity)));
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
        board,
        &expression.alphabet(),
        &term,
        &format!("{sentence} A shorter expression may still exist."),
    );
    Ok(())
}
