//! Every budget: each bound on work or memory that can cut a result short, with its unit and its
//! reason.
//!
//! A run that passes its budget is undecided, a search says *not found*, and a construction stops
//! with [`LimitExceeded`](crate::LimitExceeded). None of them then gives a reject.
//!
//! How much of a result is *shown* is no budget, and is named beside the view that shows it.

pub mod comparison;
pub mod constructions;
pub mod grammar;
pub mod labs;
pub mod page;
pub mod pumping;
pub mod regular;
pub mod runs;
