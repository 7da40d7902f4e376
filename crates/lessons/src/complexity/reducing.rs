//! What the lessons on reductions share: their result, and the solution that they carry over.

use deltastar_core::budgets::labs::MAX_VERTICES;
use deltastar_core::complexity::{Answer, Cnf, Formula, GraphSize, Instance};
use deltastar_formats::{DocumentKind, Heading, written_clauses, written_instance};

use super::formulas::read_assignment;
use super::graphs::read_chosen;
use crate::builder::LessonBuilder;
use crate::error::Result;
use crate::task::Task;

/// Refuses a graph that would be too large to make, or to open afterwards.
pub fn allow_graph(size: GraphSize, task: &Task) -> Result {
    task.size_limit.with_max(MAX_VERTICES).allow(size.vertices, "vertices")?;
    task.size_limit.allow(size.edges, "edges")?;
    Ok(())
}

pub fn produce_formula(title: String, cnf: &Cnf, builder: &mut LessonBuilder) {
    let heading = Heading { title, ..Heading::default() };
    let text = heading.typed_text(DocumentKind::Formula, &written_clauses(cnf));
    builder.produce("formula", text.saved());
}

pub fn produce_graph(target: &Instance, task: &Task, builder: &mut LessonBuilder) {
    let title = task.same_language(&format!("as {}", target.question.key())).title;
    let heading = Heading { title, ..Heading::default() };
    let text = heading.typed_text(DocumentKind::Graph, &written_instance(target));
    builder.produce("graph", text.saved());
}

/// Returns the assignment that the input lists, if it satisfies the formula.
pub fn given_assignment(formula: &Formula, input: &str) -> Option<Vec<bool>> {
    read_assignment(formula, input).ok().filter(|values| formula.holds(values))
}

/// Works like [`solution_or_conclude`], for an instance on a graph and a user's input.
pub fn certificate_or_conclude(
    source: &Instance,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Option<Vec<usize>> {
    let given =
        read_chosen(&source.graph, input).ok().filter(|chosen| source.check(chosen).is_ok());
    solution_or_conclude(given, || source.solve(task.size_limit), builder)
}

/// Returns a solution to carry through a reduction: the `given` one, or else one that `solve`
/// finds. Without one, it concludes the lesson.
pub fn solution_or_conclude<T>(
    given: Option<T>,
    solve: impl FnOnce() -> Answer<T>,
    builder: &mut LessonBuilder,
) -> Option<T> {
    // The result of the reduction does not depend on a solution, and a search may take long.
    let answer = if builder.is_watched() {
        given.map_or_else(solve, Answer::Yes)
    } else {
        Answer::Undecided
    };
    match answer {
        Answer::Yes(solution) => return Some(solution),
        Answer::No => builder.conclude(
            "The first instance has no solution, so the new one has none: any would carry back.",
        ),
        Answer::Undecided => builder.conclude(
            "No solution was found within the budget, so there is none to carry over. The two \
             still have the same answer.",
        ),
    }
    None
}
