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

use crate::builder::LessonBuilder;
use crate::task::{Result, Task};

pub fn teach(key: &str, task: &Task, builder: &mut LessonBuilder) -> Result {
    match key {
        "match" => matching::teach(task, builder),
        "nfa" if task.subjects[0].key() == "regex" => thompson::teach(task, builder),
        "nfa" => grammars::to_nfa(task, builder),
        "dfa" => subsets::teach(task, builder),
        "closures" => closures::closures(task, builder),
        "delta-star" => closures::delta_star(task, builder),
        "no-epsilon" => closures::removal(task, builder),
        "min-dfa" => minimise::by_refinement(task, builder),
        "table-filling" => table_filling::teach(task, builder),
        "classes" => minimise::classes(task, builder),
        "regex" => elimination::teach(task, builder),
        "arden" => arden::teach(task, builder),
        "simplified" => simplify::teach(task, builder),
        "grammar" => grammars::from_nfa(Side::Right, task, builder),
        "left-linear" => grammars::from_nfa(Side::Left, task, builder),
        "mealy" => transducers::to_mealy(task, builder),
        "moore" => transducers::to_moore(task, builder),
        "union" => product::teach(&product::UNION, task, builder),
        "intersection" => product::teach(&product::INTERSECTION, task, builder),
        "difference" => product::teach(&product::DIFFERENCE, task, builder),
        "complement" => operations::complement(task, builder),
        "concatenation" => operations::concatenation(task, builder),
        "star" => operations::star(task, builder),
        "reverse" => operations::reversal(task, builder),
        "substitution" => operations::substitution(task, builder),
        "empty" => decisions::emptiness(task, builder),
        "finite" => decisions::finiteness(task, builder),
        "universal" => decisions::universality(task, builder),
        "included" => compare::teach(true, task, builder),
        _ => compare::teach(false, task, builder),
    }
}
