//! The keys of the `key: value` lines in typed documents, and which kind of document has which.

use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

use crate::dstar::quotes::{cut, split_comment};
use crate::keyword::{Keyword, suggest};
use crate::kind::DocumentKind;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub enum Setting {
    // Any document has these.
    Format,
    Type,
    Title,
    Input,
    Test,
    /// The line that starts a whole document inside a lesson or an exercise.
    Document,

    // Expressions, grammars and the labs have these.
    Alphabet,
    Expression,
    Plus,
    Start,
    Symbols,
    Variables,
    Problem,
    #[strum(serialize = "k")]
    Bound,
    Vertices,

    // Exercises have these.
    Statement,
    Answer,
    Limit,
    Compare,
    Hint,
    Solved,

    // Lessons have these. `LessonSettings` says what each means.
    Method,
    Word,
    Names,
    Trap,
    Order,
    From,
    Equations,
    #[strum(serialize = "first output")]
    FirstOutput,
    Derivation,
    Variable,
    Images,
    Moves,
    #[strum(serialize = "i")]
    Pumps,
    Role,
    Attack,
    Defence,
    After,
    Steps,
    Code,
    Mode,
    Picked,
}

/// What a document inside a lesson or an exercise is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Role {
    First,
    Second,
    Solution,
    Start,
    Attempt,
    /// An attempt that could not be opened, and is kept so that nothing is lost.
    #[strum(serialize = "unreadable attempt")]
    UnreadableAttempt,
}

/// The two sides of a `key: value` line, without its comment.
#[derive(Clone, Copy)]
pub(crate) struct SettingLine<'a> {
    pub key: &'a str,
    pub value: &'a str,
}

impl Setting {
    /// The settings that stand above the body, since the page has controls of its own for them.
    pub(crate) const HEADING: [Self; 4] = [Self::Format, Self::Type, Self::Title, Self::Input];

    /// Returns every setting that a typed document of this kind may have.
    pub fn of_kind(kind: DocumentKind) -> impl Iterator<Item = Self> {
        let particular: &[Self] = match kind {
            DocumentKind::Expression => &[Self::Alphabet, Self::Expression, Self::Plus],
            DocumentKind::Grammar => &[Self::Alphabet, Self::Start, Self::Symbols, Self::Variables],
            DocumentKind::SetBuilder | DocumentKind::Numbering | DocumentKind::Dominoes => {
                &[Self::Alphabet]
            }
            DocumentKind::Graph => &[Self::Problem, Self::Bound, Self::Vertices],
            DocumentKind::Exercise => &[
                Self::Statement,
                Self::Answer,
                Self::Limit,
                Self::Compare,
                Self::Hint,
                Self::Solved,
                Self::Document,
            ],
            DocumentKind::Lesson => &[
                Self::Method,
                Self::Word,
                Self::Names,
                Self::Trap,
                Self::Order,
                Self::From,
                Self::Equations,
                Self::FirstOutput,
                Self::Derivation,
                Self::Variable,
                Self::Images,
                Self::Moves,
                Self::Pumps,
                Self::Role,
                Self::Attack,
                Self::Defence,
                Self::After,
                Self::Steps,
                Self::Code,
                Self::Mode,
                Self::Picked,
                Self::Document,
            ],
            _ => &[],
        };
        Self::HEADING.into_iter().chain([Self::Test]).chain(particular.iter().copied())
    }

    /// Tells whether a document may have several such lines.
    pub(crate) fn repeats(self) -> bool {
        matches!(
            self,
            Self::Test
                | Self::Document
                | Self::Vertices
                | Self::Statement
                | Self::Limit
                | Self::Hint
        )
    }

    /// Tells whether its value is a word, in which quotes mark symbols.
    pub(crate) fn holds_a_word(self) -> bool {
        matches!(self, Self::Input | Self::Word)
    }

    /// Returns the value on `line`, if the line has this key.
    pub(crate) fn value_on(self, line: &str) -> Option<&str> {
        let line = SettingLine::read(line)?;
        line.key.eq_ignore_ascii_case(self.key()).then_some(line.value)
    }
}

impl Role {
    /// Reads a role's name, forgiving a slip: a misspelt solution must not reach students.
    pub(crate) fn read(name: &str) -> Option<Self> {
        Self::named(name).or_else(|| {
            let suggestion = suggest(name, Self::keys())?;
            Self::named(suggestion.name).filter(|_| suggestion.is_near_certain)
        })
    }
}

impl<'a> SettingLine<'a> {
    pub fn read(line: &'a str) -> Option<Self> {
        let (code, _) = split_comment(line);
        let (key, value) = cut(code, &[":"])?;
        // The sign `::=` belongs to a rule in Backus–Naur form.
        if value.starts_with(":=") {
            return None;
        }
        Some(Self { key, value })
    }
}
