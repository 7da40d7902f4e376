//! The lessons on grammars and pushdown automata.

mod ambiguity;
mod answers;
mod by_hand;
mod cyk;
mod decisions;
mod derivation;
pub mod facts;
mod ll;
mod lr;
mod narrator;
mod operations;
mod pushdown;
mod rewriting;
mod sets;

pub use derivation::{SEARCH, draw_tree};

use crate::builder::LessonBuilder;
use crate::task::{Result, Task};

/// `None` for a method that is not one of these.
pub fn teach(key: &str, task: &Task, builder: &mut LessonBuilder) -> Option<Result> {
    let is_pda = task.subjects[0].key() == "pda";
    Some(match key {
        "derive" => derivation::teach(task, builder),
        "by-hand" => by_hand::teach(task, builder),
        "trees" => ambiguity::of_word(task, builder),
        "ambiguity" => ambiguity::search(task, builder),
        "cyk" => cyk::teach(task, builder),
        "first-follow" => sets::teach(task, builder),
        "ll1" => ll::teach(task, builder),
        "slr1" => lr::teach(task, builder),
        "pda" | "bottom-up-pda" | "greibach-pda" => pushdown::from_grammar(key, task, builder),
        "grammar" if is_pda => pushdown::to_grammar(task, builder),
        "empty-stack" | "final-state" => pushdown::acceptance(key, task, builder),
        "determinism" => pushdown::determinism(task, builder),
        "simplified" if task.subjects[0].key() == "regex" => return None,
        "no-epsilon" if !is_pda && task.subjects[0].key() != "grammar" => return None,
        "no-epsilon" | "no-units" | "no-useless" | "simplified" | "substitute"
        | "no-left-recursion" | "left-factor" | "cnf" | "gnf" => {
            rewriting::teach(key, task, builder)
        }
        _ if task.is_regular() => return None,
        "union" | "concatenation" | "star" | "reverse" => operations::combine(key, task, builder),
        "intersection" => operations::intersect(task, builder),
        "empty" => decisions::emptiness(task, builder),
        "finite" => decisions::finiteness(task, builder),
        "equivalent" | "included" => crate::comparison::teach(key == "included", task, builder),
        _ => return None,
    })
}
