//! The names of settings.

use deltastar_core::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub(crate) enum Key {
    Format,
    Type,
    Title,
    Alphabet,
    StackAlphabet,
    TapeAlphabet,
    OutputAlphabet,
    /// Whichever of those three the machine has.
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

/// The first name of each key is the one that is written.
const NAMES: [(&str, Key); 33] = [
    ("format", Key::Format),
    ("type", Key::Type),
    ("title", Key::Title),
    ("alphabet", Key::Alphabet),
    ("input alphabet", Key::Alphabet),
    ("stack alphabet", Key::StackAlphabet),
    ("tape alphabet", Key::TapeAlphabet),
    ("output alphabet", Key::OutputAlphabet),
    ("Γ", Key::Gamma),
    ("stack", Key::Stack),
    ("blank", Key::Blank),
    ("tape", Key::Tape),
    ("tapes", Key::Tapes),
    ("markers", Key::Markers),
    ("accept by", Key::AcceptBy),
    ("numbers", Key::Numbers),
    ("states", Key::States),
    ("start", Key::Start),
    ("start state", Key::Start),
    ("initial", Key::Start),
    ("accept", Key::Accept),
    ("accepting", Key::Accept),
    ("accept states", Key::Accept),
    ("final", Key::Accept),
    ("final states", Key::Accept),
    ("reject", Key::Reject),
    ("output", Key::Output),
    ("input", Key::Input),
    ("test", Key::Test),
    ("break", Key::Break),
    ("at", Key::At),
    ("bend", Key::Bend),
    ("note", Key::Note),
];

fn normalized(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_lowercase()
}

/// The value whose name `text` is, in any letter case and spacing.
pub(super) fn named<T: Copy>(
    text: &str,
    choices: impl IntoIterator<Item = (T, &'static str)>,
) -> Option<T> {
    let text = normalized(text);
    choices.into_iter().find(|choice| choice.1 == text).map(|choice| choice.0)
}

pub(super) fn name_of<T: PartialEq>(
    value: T,
    choices: impl IntoIterator<Item = (T, &'static str)>,
) -> &'static str {
    choices.into_iter().find(|choice| choice.0 == value).map_or("", |choice| choice.1)
}

impl Key {
    pub(super) fn named(text: &str) -> Option<Self> {
        named(text, NAMES.map(|(name, key)| (key, name)))
    }

    /// The part of a formal definition that `Q = {…}` and the like give.
    pub(super) fn of_tuple_part(letter: &str) -> Option<Self> {
        [("Q", Self::States), ("Σ", Self::Alphabet), ("Γ", Self::Gamma), ("F", Self::Accept)]
            .into_iter()
            .find(|part| part.0 == letter)
            .map(|part| part.1)
    }

    pub(super) fn name(self) -> &'static str {
        name_of(self, NAMES.map(|(name, key)| (key, name)))
    }

    /// The name that `text` is most likely a slip for.
    pub(super) fn nearest(text: &str) -> Option<&'static str> {
        let text = normalized(text.get(..text.len().min(30))?);
        let distances = NAMES.iter().map(|&(name, _)| (strsim::osa_distance(&text, name), name));
        distances
            .min_by_key(|pair| pair.0)
            .filter(|&(distance, name)| distance <= 2.min(name.len() / 2))
            .map(|pair| pair.1)
    }

    /// Whether a file may have several such lines.
    pub(super) fn repeats(self) -> bool {
        use Key::*;
        matches!(self, States | Accept | Reject | Output | Test | Break | At | Bend | Note)
    }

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

    /// The key that lists this kind's second alphabet.
    pub(super) fn work_alphabet(kind: Kind) -> Option<Self> {
        [Self::StackAlphabet, Self::TapeAlphabet, Self::OutputAlphabet]
            .into_iter()
            .find(|key| key.suits(kind))
    }
}
