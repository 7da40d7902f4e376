//! The choices on which textbooks differ and that change only how a machine looks.

use super::Prose;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    pub empty_word: char,
    /// `None` shows each machine's own blank, with `_` as `□`.
    pub blank: Option<char>,
    pub labels: LabelStyle,
    pub union: char,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LabelStyle {
    Arrow,
    Slash,
    Comma,
    Slashes,
    Semicolon,
}

impl Default for Notation {
    fn default() -> Self {
        Self { empty_word: 'ε', blank: None, labels: LabelStyle::Arrow, union: '|' }
    }
}

impl Notation {
    pub const EMPTY_WORDS: [char; 3] = ['ε', 'λ', 'Λ'];
    pub const BLANKS: [char; 6] = ['□', '⊔', 'B', '#', 'Δ', '_'];
    pub const UNIONS: [char; 3] = ['|', '∪', '+'];
    /// Each with its key and its title.
    pub const PRESETS: [(&str, &str, Self); 5] = [
        ("sipser", "Sipser", Self::of('ε', '⊔', LabelStyle::Arrow, '∪')),
        ("hopcroft-ullman", "Hopcroft–Ullman", Self::of('ε', 'B', LabelStyle::Slash, '+')),
        ("linz", "Linz", Self::of('λ', '□', LabelStyle::Comma, '+')),
        ("rich", "Rich", Self::of('ε', '□', LabelStyle::Slashes, '∪')),
        ("jflap", "JFLAP", Self::of('λ', '□', LabelStyle::Semicolon, '+')),
    ];

    const fn of(empty_word: char, blank: char, labels: LabelStyle, union: char) -> Self {
        Self { empty_word, blank: Some(blank), labels, union }
    }

    /// By its key, or by a [`Self::code`].
    pub fn preset(key: &str) -> Option<Self> {
        Self::PRESETS
            .iter()
            .find(|preset| preset.0.eq_ignore_ascii_case(key))
            .map(|preset| preset.2)
            .or_else(|| Self::from_code(key))
    }

    /// Four digits for storage and links: a place in each list of choices, which therefore only grow at their ends.
    pub fn code(self) -> String {
        fn place<T: PartialEq>(all: &[T], chosen: T) -> usize {
            all.iter().position(|choice| *choice == chosen).unwrap_or(0)
        }
        let blank = self.blank.map_or(0, |sign| 1 + place(&Self::BLANKS, sign));
        let (empty_word, union) =
            (place(&Self::EMPTY_WORDS, self.empty_word), place(&Self::UNIONS, self.union));
        format!("{empty_word}{blank}{}{union}", place(&LabelStyle::ALL, self.labels))
    }

    pub fn from_code(code: &str) -> Option<Self> {
        let mut places = code.chars().map_while(|digit| Some(digit.to_digit(10)? as usize));
        Some(Self {
            empty_word: *Self::EMPTY_WORDS.get(places.next()?)?,
            blank: places.next()?.checked_sub(1).and_then(|place| Self::BLANKS.get(place).copied()),
            labels: *LabelStyle::ALL.get(places.next()?)?,
            union: *Self::UNIONS.get(places.next()?)?,
        })
    }
}

impl LabelStyle {
    pub const ALL: [Self; 5] =
        [Self::Arrow, Self::Slash, Self::Comma, Self::Slashes, Self::Semicolon];

    /// A stack label and a tape label in this style.
    pub fn sample(self) -> Prose {
        let fill =
            |template, parts: [&str; 3]| Prose::formula(template, parts.map(Prose::math).into());
        let tape = fill(
            self.tape_template(),
            ["a", "b", if self.draws_moves_as_arrows() { "→" } else { "R" }],
        );
        Prose::join([fill(self.stack_template(), ["a", "X", "Y"]), tape], &" and ".into())
    }

    /// Takes read, pop and push.
    pub(super) fn stack_template(self) -> &'static str {
        match self {
            Self::Arrow => "{}, {} → {}",
            Self::Slash => "{}, {} / {}",
            Self::Comma => "{}, {}, {}",
            Self::Slashes => "{}/{}/{}",
            Self::Semicolon => "{}, {}; {}",
        }
    }

    /// Takes read, write and move.
    pub(super) fn tape_template(self) -> &'static str {
        match self {
            Self::Arrow => "{} → {}, {}",
            Self::Slash => "{} / {} {}",
            Self::Comma => "{}, {}, {}",
            Self::Slashes => "{}/{}/{}",
            Self::Semicolon => "{}; {}, {}",
        }
    }

    pub(super) fn draws_moves_as_arrows(self) -> bool {
        matches!(self, Self::Slash | Self::Slashes)
    }
}
