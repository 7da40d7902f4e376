//! The core's constructions, worked out as on a blackboard. A [`Lesson`] is plain data, which one player shows.
//!
//! Internal to Deltastar. It knows no DOM and no file system.
#![doc(hidden)]

mod builder;
mod catalogue;
mod comparison;
mod complexity;
mod computability;
mod exercise;

mod grammar;
mod labs;
mod lesson;
mod oracle;
mod pumping;
mod regular;
mod solution;
mod study;
mod subject;
mod task;

pub use builder::Audience;
pub use catalogue::{Class, Field, METHODS, Method, own_lesson};
pub use comparison::{Comparison, compare};
pub use exercise::{
    Exercise, Fault, Grade, Judgement, Limit, Mistake, WANTED, common_mistakes, grades_as_csv,
    group_numbers, groups,
};
pub use labs::{BODY, INPUT, PICKED, solve};
pub use lesson::{
    Content, Ending, Lesson, Offer, Panel, Part, PartId, Product, Question, Shown, Step, Style,
};
pub use solution::{Solution, write_solution};
pub use study::{Fact, Reading, Study};
pub use task::{LessonError, Request, check, teach};
