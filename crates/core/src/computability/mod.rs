//! What can be computed: recursive functions, numberings, and constructions on Turing machines.

pub mod code;
pub mod constructions;
pub mod diagonal;
pub mod evaluation;
pub mod functions;
pub mod numbering;
pub mod one_way;
mod plain;
pub mod post;
pub mod single_tape;
mod table;
mod tabulation;
pub mod unfolding;

pub use num_bigint::BigUint as Natural;
pub use table::{Action, Move, Table};
