//! The labs on what can be computed.

pub mod codes;
pub mod diagonal;
pub mod dominoes;
pub mod functions;
pub mod numbering;
pub mod proofs;
pub mod runs;
mod tape_strip;
pub mod tapes;
pub mod universal;
