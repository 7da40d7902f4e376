//! What runs inside the workers, and the messages to and from them.
//!
//! Each request is a type that implements [`protocol::Request`]. To add one, give it a
//! [`protocol::RequestKind`], and list it under its program in [`programs`].

pub mod exporting;
pub mod grading;
pub mod opening;
pub mod programs;
pub mod protocol;
pub mod refusal;
pub mod running;
pub mod teaching;
pub mod typed_text;
mod wire;
