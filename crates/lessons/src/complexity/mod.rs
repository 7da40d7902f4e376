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

use crate::board::Blackboard;
use crate::task::{Task, Taught};

pub fn teach(key: &str, task: &Task, board: &mut Blackboard) -> Option<Taught> {
    match key {
        "time" | "time-of-two" => Some(growth::teach(task, board)),
        "cook" => Some(cook::teach(task, board)),
        _ => None,
    }
}

/// `input` is the user's certificate, which is carried over if it holds.
pub fn reduce(
    key: &str,
    lab: &Lab,
    input: &str,
    task: &Task,
    board: &mut Blackboard,
) -> Option<Taught> {
    Some(match (key, lab) {
        ("cnf", Lab::Formula(formula)) => clauses::to_cnf(formula, input, task, board),
        ("3-cnf", Lab::Formula(formula)) => clauses::to_three(formula, input, task, board),
        ("clique", Lab::Formula(formula)) => reductions::to_clique(formula, input, task, board),
        ("vertex-cover", Lab::Graph(own)) if own.question == Question::Clique => {
            reductions::to_cover(own, input, task, board)
        }
        ("hamiltonian-cycle", Lab::Graph(own)) if own.question == Question::Cover => {
            gadgets::teach(own, input, task, board)
        }
        ("tour", Lab::Graph(own)) if own.question == Question::Cycle => {
            reductions::to_tour(own, input, task, board)
        }
        _ => return None,
    })
}

/// The solution to carry through a reduction. Without one, the lesson is concluded here.
fn carried<T>(
    given: Option<T>,
    solve: impl FnOnce() -> Answer<T>,
    board: &mut Blackboard,
) -> Option<T> {
    let answer =
        if board.is_watched() { given.map_or_else(solve, Answer::Yes) } else { Answer::Undecided };
    board.conclude(Prose::from(match answer {
        Answer::Yes(solution) => return Some(solution),
        Answer::No => "The first instance has no solution, so the new one has none: any would carry back.",
        Answer::Undecided => "No solution was found within the budget, so there is none to carry over. The two still have the same answer.",
    }));
    None
}
