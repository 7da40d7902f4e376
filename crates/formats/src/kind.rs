//! The kinds of document.

use deltastar_core::Kind;
use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

/// What a document is. Its [`key`](crate::Keyword::key) is the `type` in files.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, IntoStaticStr, VariantArray,
)]
#[strum(serialize_all = "lowercase")]
pub enum DocumentKind {
    Dfa,
    Nfa,
    Moore,
    Mealy,
    Pda,
    Tm,
    Lba,
    Deck,
    #[strum(serialize = "regex")]
    Expression,
    Grammar,
    #[strum(serialize = "language")]
    SetBuilder,
    Lesson,
    Exercise,
    Functions,
    Numbering,
    Diagonal,
    #[strum(serialize = "pcp")]
    Dominoes,
    Formula,
    Graph,
}

impl From<Kind> for DocumentKind {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Dfa => Self::Dfa,
            Kind::Nfa => Self::Nfa,
            Kind::Moore => Self::Moore,
            Kind::Mealy => Self::Mealy,
            Kind::Pda => Self::Pda,
            Kind::Tm => Self::Tm,
            Kind::Lba => Self::Lba,
        }
    }
}

impl DocumentKind {
    /// Returns the kind of machine, if it is one.
    pub fn machine_kind(self) -> Option<Kind> {
        Kind::ALL.into_iter().find(|&kind| Self::from(kind) == self)
    }

    /// Tells whether such a document is kept as it was typed, unlike a machine or a deck.
    pub fn is_typed(self) -> bool {
        self != Self::Deck && self.machine_kind().is_none()
    }

    /// Tells whether such a document is one of the labs on computability and complexity.
    pub fn is_lab(self) -> bool {
        matches!(
            self,
            Self::Functions
                | Self::Numbering
                | Self::Diagonal
                | Self::Dominoes
                | Self::Formula
                | Self::Graph
        )
    }

    /// Tells whether such a document can be handed in for an exercise.
    pub fn can_be_an_answer(self) -> bool {
        self.machine_kind().is_some() || matches!(self, Self::Expression | Self::Grammar)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Dfa => Kind::Dfa.title(),
            Self::Nfa => Kind::Nfa.title(),
            Self::Moore => Kind::Moore.title(),
            Self::Mealy => Kind::Mealy.title(),
            Self::Pda => Kind::Pda.title(),
            Self::Tm => Kind::Tm.title(),
            Self::Lba => Kind::Lba.title(),
            Self::Deck => "Deck of slides",
            Self::Expression => "Regular expression",
            Self::Grammar => "Grammar",
            Self::SetBuilder => "Language in set-builder form",
            Self::Lesson => "Lesson",
            Self::Exercise => "Exercise",
            Self::Functions => "Recursive functions",
            Self::Numbering => "Gödel numbering",
            Self::Diagonal => "Diagonalisation",
            Self::Dominoes => "Post’s dominoes",
            Self::Formula => "Boolean formula",
            Self::Graph => "Graph problem",
        }
    }
}
