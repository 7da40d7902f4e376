//! The labs on what computing costs.

pub mod clauses;
pub mod cook;
pub mod formulas;
pub mod gadgets;
pub mod graph_editing;
mod graph_view;
pub mod graphs;
pub mod growth;
mod plot;
mod reducing;
pub mod reductions;
mod typesetting;
