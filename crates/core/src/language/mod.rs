//! A language, however it is described, and what can be asked of any: whether it holds a word,
//! which its shortest words are, and how it differs from another.

mod comparison;
mod description;
mod metered;
mod recognizer;
mod shortest_words;
mod survey;
mod words;

pub use comparison::{Comparison, compare, survey};
pub use description::{Language, LanguageError, compact_form};
pub use metered::MeteredRecognizer;
pub use recognizer::{Decision, Recognizer};
pub use survey::{LengthCounts, Survey, Which, Witness};
pub use words::words_of_length;
