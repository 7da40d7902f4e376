//! The screen for documents that are typed: expressions, grammars and the labs.

pub mod fields;
pub mod guides;
pub mod view;
