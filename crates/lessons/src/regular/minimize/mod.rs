//! Minimization by partition refinement, and the Myhill–Nerode classes.

mod classes;
mod refinement;

pub use classes::classes;
pub use refinement::by_refinement;
