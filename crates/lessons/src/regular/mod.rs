//! The lessons on regular languages.

pub mod answers;
pub mod arden;
pub mod closures;
pub mod compare;
pub mod decisions;
pub mod elimination;
pub mod grammars;
pub mod matching;
mod merging;
pub mod minimize;
mod operands;
pub mod operations;
mod plan;
pub mod product;
pub mod results;

mod runs;
pub mod simplify;
pub mod subsets;
mod syntax_tree;
pub mod table_filling;
pub mod thompson;
pub mod transducers;
