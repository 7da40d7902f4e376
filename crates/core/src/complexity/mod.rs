//! What computing costs: the growth of time and space, NP-complete problems, and the reductions
//! between them.

mod cnf;
pub mod cook;
pub mod curves;
mod formula;
mod graph;
pub mod growth;
pub mod hamilton;
mod problems;
pub mod reductions;
mod sat;
mod search;

pub use cnf::{Cnf, Literal, ThreeCnf};
pub use formula::{Connective, Formula, Node, Tseitin};
pub use graph::{Graph, GraphSize};
pub use problems::{Flaw, Instance, Question};
pub use sat::Answer;
