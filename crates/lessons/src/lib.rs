//! The core's constructions, worked out as on a blackboard. A [`Lesson`] is plain data, which one
//! player shows.
//!
//! This crate is internal to Deltastar. It knows no DOM and no file system.
#![doc(hidden)]

// Imports point one way: each group of modules uses only the groups above it.

// What a lesson is, and what it is written with.
mod builder;
mod catalogue;
mod certificate;
mod error;
mod fact;
mod input;
mod lesson;
mod task;

// The chapters.
mod complexity;
mod computability;
mod grammar;
mod pumping;
mod regular;

// What the front ends call.
mod dispatch;
mod labs;
mod request;
mod solution;
mod summary;
mod tester;

pub use builder::Audience;
pub use catalogue::{
    CATALOGUE, Choice, Control, Entry, Field, GrammarClass, Group, Profile, Requirement, own_lesson,
};
pub use error::LessonError;
pub use fact::Fact;
pub use labs::{Certificate, solve};
pub use lesson::{
    Content, Ending, Lesson, Offer, OfferTarget, Panel, Part, PartId, Product, Question, Shown,
    Step, Style,
};
pub use request::{Plan, Request, check, teach};
pub use solution::{Solution, write_solution};
pub use summary::{Summary, summarize};
pub use tester::{Tested, Tester};
