//! Documents that are kept as they were typed: their text, their settings, and the checks on those.

mod exercise;
mod lesson_id;
mod lesson_settings;
mod limit;
pub(crate) mod proofreading;
mod setting;
mod text;

pub use exercise::{ANSWER_KINDS, ExerciseTerms, answer_phrase};
pub use lesson_id::LessonId;
pub use lesson_settings::{
    BadValue, Derivation, Equations, FirstOutput, GameRole, LabMode, LessonSettings,
    StartingAutomaton, StateNames, TrapState,
};
pub use limit::AnswerLimit;
pub(crate) use setting::SettingLine;
pub use setting::{Role, Setting};
pub(crate) use text::code_of;
pub use text::{InnerText, TypedText};
