//! The labs on what computing costs.

mod clauses;
mod cook;
pub mod formulas;
mod gadgets;
pub mod graphs;
mod growth;
mod reductions;

use deltastar_core::complexity::{Answer, Question};
use deltastar_core::describe::Prose;
use deltastar_formats::Lab;

use crate::builder::LessonBuilder;
use crate::task::{Result, Task};

pub fn teach(key: &str, task: &Task, builder: &mut LessonBuilder) -> Option<Result> {
    match key {
        "time" | "time-of-two" => Some(growth::teach(task, builder)),
        "cook" => Some(cook::teach(task, builder)),
        _ => None,
    }
}

/// `input` is the user's certificate, which is carried over if it holds.
pub fn reduce(
    key: &str,
    lab: &Lab,
    input: &str,
    task: &Task,
    builder: &mut LessonBuilder,
) -> Option<Result> {
    Some(match (key, lab) {
        ("cnf", Lab::Formula(formula)) => clauses::to_cnf(formula, input, task, builder),
        ("3-cnf", Lab::Formula(formula)) => clauses::to_three(formula, input, task, builder),
        ("clique", Lab::Formula(formula)) => reductions::to_clique(formula, input, task, builder),
        ("vertex-cover", Lab::Graph(own)) if own.question == Question::Clique => {
            reductions::to_cover(own, input, task, builder)
        }
        ("hamiltonian-cycle", Lab::Graph(own)) if own.question == Question::Cover => {
            gadgets::teach(own, input, task, builder)
        }
        ("tour", Lab::Graph(own)) if own.question == Question::Cycle => {
            reductions::to_tour(own, input, task, builder)
        }
        _ => return None,
    })
}

/// The solution to carry through a reduction. Without one, the lesson is concluded here.
fn carried<T>(
    given: Option<T>,
    solve: impl FnOnce() -> Answer<T>,
    builder: &mut LessonBuilder,
) -> Option<T> {
    let answer = if builder.is_watched() {
        given.map_or_else(solve, Answer::Yes)
    } else {
        Answer::Undecided
    };
    builder.conclude(Prose::from(match answer {
        Answer::Yes(solution) => return Some(solution),
        Answer::No => "The first instance has no solution, so the new one has none: any would carry back.",
        Answer::Undecided => "No solution was found within the budget, so there is none to carry over. The two still have the same answer.",
    }));
    None
}
