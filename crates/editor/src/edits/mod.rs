//! Changes to states, arrows and notes.

pub(crate) mod arrange;
mod breakpoints;
pub(crate) mod names;
mod placement;
pub(crate) mod states;
