//! What computing costs: growth of time and space, NP-complete problems, and the reductions between them.

pub mod cook;
mod formula;
pub mod growth;
pub mod hamilton;
mod problems;
pub mod reductions;
mod sat;

pub use formula::{Cnf, Formula, Literal, Node};
pub use problems::{Flaw, Graph, Instance, MOST_VERTICES, Question};
pub use sat::Answer;
