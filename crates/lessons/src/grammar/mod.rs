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

use crate::board::Blackboard;
use crate::task::{Task, Taught};

/// `None` for a method that is not one of these.
pub fn teach(key: &str, task: &Task, board: &mut Blackboard) -> Option<Taught> {
    let is_pda = task.subjects[0].key() == "pda";
    Some(match key {
        "derive" => derivation::teach(task, board),
        "by-hand" => by_hand::teach(task, board),
        "trees" => ambiguity::of_word(task, board),
        "ambiguity" => ambiguity::search(task, board),
        "cyk" => cyk::teach(task, board),
        "first-follow" => sets::teach(task, board),
        "ll1" => ll::teach(task, board),
        "slr1" => lr::teach(task, board),
        "pda" | "bottom-up-pda" | "greibach-pda" => pushdown::from_grammar(key, task, board),
        "grammar" if is_pda => pushdown::to_grammar(task, board),
        "empty-stack" | "final-state" => pushdown::acceptance(key, task, board),
        "determinism" => pushdown::determinism(task, board),
        "simplified" if task.subjects[0].key() == "regex" => return None,
        "no-epsilon" if !is_pda && task.subjects[0].key() != "grammar" => return None,
        "no-epsilon" | "no-units" | "no-useless" | "simplified" | "substitute"
        | "no-left-recursion" | "left-factor" | "cnf" | "gnf" => rewriting::teach(key, task, board),
        _ if task.is_regular() => return None,
        "union" | "concatenation" | "star" | "reverse" => operations::combine(key, task, board),
        "intersection" => operations::intersect(task, board),
        "empty" => decisions::emptiness(task, board),
        "finite" => decisions::finiteness(task, board),
        "equivalent" | "included" => crate::comparison::teach(key == "included", task, board),
        _ => return None,
    })
}
