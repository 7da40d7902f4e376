//! The names of a machine's settings.

use deltastar_core::Kind;
use serde::{Deserialize, Serialize};

use crate::keyword::suggest;

/// The bytes of an unknown name that are compared with the known ones, which are all shorter.
const MAX_COMPARED_BYTES: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Key {
    Format,
    Type,
    Title,
    Alphabet,
    StackAlphabet,
    TapeAlphabet,
    OutputAlphabet,
    /// Stands for whichever of those three alphabets the machine has.
    Gamma,
    Stack,
    Blank,
    Tape,
    Tapes,
    Markers,
    AcceptBy,
    Numbers,
    States,
    Start,
    Accept,
    Reject,
    Output,
    Input,
    Test,
    Break,
    At,
    Bend,
    Note,
}

/// The names that each key is read by. Its first is the one that is written.
const NAMES: [(Key, &str); 33] = [
    (Key::Format, "format"),
    (Key::Type, "type"),
    (Key::Title, "title"),
    (Key::Alphabet, "alphabet"),
    (Key::Alphabet, "input alphabet"),
    (Key::StackAlphabet, "stack alphabet"),
    (Key::TapeAlphabet, "tape alphabet"),
    (Key::OutputAlphabet, "output alphabet"),
    (Key::Gamma, "Γ"),
    (Key::Stack, "stack"),
    (Key::Blank, "blank"),
    (Key::Tape, "tape"),
    (Key::Tapes, "tapes"),
    (Key::Markers, "markers"),
    (Key::AcceptBy, "accept by"),
    (Key::Numbers, "numbers"),
    (Key::States, "states"),
    (Key::Start, "start"),
    (Key::Start, "start state"),
    (Key::Start, "initial"),
    (Key::Accept, "accept"),
    (Key::Accept, "accepting"),
    (Key::Accept, "accept states"),
    (Key::Accept, "final"),
    (Key::Accept, "final states"),
    (Key::Reject, "reject"),
    (Key::Output, "output"),
    (Key::Input, "input"),
    (Key::Test, "test"),
    (Key::Break, "break"),
    (Key::At, "at"),
    (Key::Bend, "bend"),
    (Key::Note, "note"),
];

/// Returns `text` in small letters, with single spaces between its words.
fn normalized(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_lowercase()
}

/// Returns the value whose name `text` is, in any letter case and spacing.
pub(super) fn named<T: Copy>(
    text: &str,
    choices: impl IntoIterator<Item = (T, &'static str)>,
) -> Option<T> {
    let text = normalized(text);
    let (value, _) = choices.into_iter().find(|(_, name)| *name == text)?;
    Some(value)
}

/// Returns the first name that `choices` gives to `wanted`.
pub(super) fn name_of<T: PartialEq>(
    wanted: T,
    choices: impl IntoIterator<Item = (T, &'static str)>,
) -> &'static str {
    choices.into_iter().find(|(value, _)| *value == wanted).map_or("", |(_, name)| name)
}

impl Key {
    pub(super) fn named(text: &str) -> Option<Self> {
        named(text, NAMES)
    }

    /// Returns the part of a formal definition that `Q = {…}` and the like give.
    pub(super) fn of_tuple_part(letter: &str) -> Option<Self> {
        match letter {
            "Q" => Some(Self::States),
            "Σ" => Some(Self::Alphabet),
            "Γ" => Some(Self::Gamma),
            "F" => Some(Self::Accept),
            _ => None,
        }
    }

    pub(super) fn name(self) -> &'static str {
        name_of(self, NAMES)
    }

    /// Returns the name that `text` is most likely a slip for.
    pub(super) fn nearest(text: &str) -> Option<&'static str> {
        let start = text.get(..text.len().min(MAX_COMPARED_BYTES))?;
        let suggestion = suggest(&normalized(start), NAMES.iter().map(|&(_, name)| name))?;
        Some(suggestion.name)
    }

    /// Tells whether a file may have several such lines.
    pub(super) fn repeats(self) -> bool {
        use Key::*;
        matches!(self, States | Accept | Reject | Output | Test | Break | At | Bend | Note)
    }

    /// Tells whether a machine of this kind has the setting.
    pub(super) fn suits(self, kind: Kind) -> bool {
        match self {
            Self::Stack | Self::StackAlphabet => kind == Kind::Pda,
            Self::Blank | Self::TapeAlphabet | Self::Reject | Self::Numbers => kind.has_tape(),
            Self::Tape | Self::Tapes => kind == Kind::Tm,
            Self::Markers => kind == Kind::Lba,
            Self::AcceptBy => kind == Kind::Pda || kind.has_tape(),
            Self::OutputAlphabet => kind.is_transducer(),
            Self::Gamma => !kind.is_finite_acceptor(),
            Self::Output => kind == Kind::Moore,
            Self::Accept => !kind.is_transducer(),
            _ => true,
        }
    }

    /// Returns the key that lists this kind's second alphabet.
    pub(super) fn work_alphabet(kind: Kind) -> Option<Self> {
        [Self::StackAlphabet, Self::TapeAlphabet, Self::OutputAlphabet]
            .into_iter()
            .find(|key| key.suits(kind))
    }
}
