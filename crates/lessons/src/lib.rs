//! The core's constructions, worked out as on a blackboard. A [`Lesson`] is plain data, which one player shows.
//!
//! Internal to Deltastar. It knows no DOM and no file system.
#![doc(hidden)]

mod board;
mod catalogue;
mod comparison;
mod complexity;
mod computability;
mod exercise;
mod grammar;
mod labs;
mod lesson;
mod oracle;
mod pen;
mod pumping;
mod regular;
mod solution;
mod study;
mod subject;
mod task;

pub use board::Audience;
pub use catalogue::{Class, Field, METHODS, Method, own_lesson};
pub use comparison::{Comparison, compare};
pub use exercise::{
    Exercise, Fault, Grade, Judgement, Limit, Mistake, WANTED, common_mistakes, grades_as_csv,
    group_numbers, groups,
};
pub use labs::{BODY, INPUT, PICKED, solve};
pub use lesson::{
    Board, Content, Ending, Lesson, Offer, Part, PartId, Product, Question, Shown, Step, Style,
};
pub use solution::{Solution, write_solution};
pub use study::{Fact, Reading, Study};
pub use task::{Refusal, Request, check, teach};
