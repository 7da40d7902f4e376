//! The labs on what computing costs.

pub mod clauses;
pub mod cook;
pub mod formulas;
pub mod gadgets;
pub mod graphs;
pub mod growth;
pub mod reductions;

use deltastar_core::complexity::Answer;
use deltastar_core::describe::Prose;

use crate::builder::LessonBuilder;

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
