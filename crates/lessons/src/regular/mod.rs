//! The lessons on regular languages.

pub mod answers;
mod arden;
mod closures;
mod compare;
mod decisions;
mod elimination;
mod grammars;
mod matching;
mod minimise;
mod operations;
mod product;
pub mod results;
mod simplify;
mod subsets;
mod table_filling;
pub mod thompson;
mod transducers;

use deltastar_core::grammar::Side;

use crate::board::Blackboard;
use crate::task::{Task, Taught};

pub fn teach(key: &str, task: &Task, board: &mut Blackboard) -> Taught {
    match key {
        "match" => matching::teach(task, board),
        "nfa" if task.subjects[0].key() == "regex" => thompson::teach(task, board),
        "nfa" => grammars::to_nfa(task, board),
        "dfa" => subsets::teach(task, board),
        "closures" => closures::closures(task, board),
        "delta-star" => closures::delta_star(task, board),
        "no-epsilon" => closures::removal(task, board),
        "min-dfa" => minimise::by_refinement(task, board),
        "table-filling" => table_filling::teach(task, board),
        "classes" => minimise::classes(task, board),
        "regex" => elimination::teach(task, board),
        "arden" => arden::teach(task, board),
        "simplified" => simplify::teach(task, board),
        "grammar" => grammars::from_nfa(Side::Right, task, board),
        "left-linear" => grammars::from_nfa(Side::Left, task, board),
        "mealy" => transducers::to_mealy(task, board),
        "moore" => transducers::to_moore(task, board),
        "union" => product::teach(&product::UNION, task, board),
        "intersection" => product::teach(&product::INTERSECTION, task, board),
        "difference" => product::teach(&product::DIFFERENCE, task, board),
        "complement" => operations::complement(task, board),
        "concatenation" => operations::concatenation(task, board),
        "star" => operations::star(task, board),
        "reverse" => operations::reversal(task, board),
        "substitution" => operations::substitution(task, board),
        "empty" => decisions::emptiness(task, board),
        "finite" => decisions::finiteness(task, board),
        "universal" => decisions::universality(task, board),
        "included" => compare::teach(true, task, board),
        _ => compare::teach(false, task, board),
    }
}
