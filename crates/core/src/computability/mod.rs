//! What can be computed: recursive functions, numberings, and constructions on Turing machines.

pub mod code;
pub mod constructions;
pub mod functions;
pub mod numbering;
pub mod post;
mod table;
pub mod tapes;
pub mod unfolding;

pub use num_bigint::BigUint as Natural;
pub use table::{Move, Table};
