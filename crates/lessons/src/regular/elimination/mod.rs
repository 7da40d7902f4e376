//! State elimination, arrow by arrow.

mod bypass;
mod drawing;
mod narration;

pub use narration::teach;
