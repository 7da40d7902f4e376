//! The lessons on regular languages.

pub mod answers;
pub mod arden;
pub mod closures;
pub mod compare;
pub mod decisions;
pub mod elimination;
pub mod grammars;
pub mod matching;
pub mod minimise;
pub mod operations;
pub mod product;
pub mod results;
pub mod simplify;
pub mod subsets;
pub mod table_filling;
pub mod thompson;
pub mod transducers;
