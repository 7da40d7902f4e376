//! The choices on which textbooks differ and that change only how a machine looks.

use super::Prose;
use crate::prose;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notation {
    pub empty_word: char,
    /// The sign for the blank. `None` shows each machine's blank as it is, but `_` as `□`.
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
    /// The notations of textbooks and tools, each with its key and its title.
    pub const PRESETS: [(&str, &str, Self); 5] = [
        ("sipser", "Sipser", Self::new('ε', '⊔', LabelStyle::Arrow, '∪')),
        ("hopcroft-ullman", "Hopcroft–Ullman", Self::new('ε', 'B', LabelStyle::Slash, '+')),
        ("linz", "Linz", Self::new('λ', '□', LabelStyle::Comma, '+')),
        ("rich", "Rich", Self::new('ε', '□', LabelStyle::Slashes, '∪')),
        ("jflap", "JFLAP", Self::new('λ', '□', LabelStyle::Semicolon, '+')),
    ];

    const fn new(empty_word: char, blank: char, labels: LabelStyle, union: char) -> Self {
        Self { empty_word, blank: Some(blank), labels, union }
    }

    /// Returns the notation with this key among the presets, or else with this [`Self::code`].
    pub fn preset(key: &str) -> Option<Self> {
        for (preset_key, _, notation) in Self::PRESETS {
            if preset_key.eq_ignore_ascii_case(key) {
                return Some(notation);
            }
        }
        Self::from_code(key)
    }

    /// Returns four digits for storage and links.
    ///
    /// Each digit is an index into a list of choices, so those lists may only grow at their ends.
    /// The blanks count from 1, since 0 stands for no choice.
    pub fn code(self) -> String {
        let empty_word = index_in(&Self::EMPTY_WORDS, self.empty_word);
        let blank = self.blank.map_or(0, |sign| 1 + index_in(&Self::BLANKS, sign));
        let labels = index_in(&LabelStyle::ALL, self.labels);
        let union = index_in(&Self::UNIONS, self.union);
        format!("{empty_word}{blank}{labels}{union}")
    }

    /// Reads a [`Self::code`].
    pub fn from_code(code: &str) -> Option<Self> {
        let mut digits = code.chars();
        let mut next_index = || Some(digits.next()?.to_digit(10)? as usize);
        let empty_word = *Self::EMPTY_WORDS.get(next_index()?)?;
        let blank = match next_index()? {
            0 => None,
            number => Self::BLANKS.get(number - 1).copied(),
        };
        let labels = *LabelStyle::ALL.get(next_index()?)?;
        let union = *Self::UNIONS.get(next_index()?)?;
        Some(Self { empty_word, blank, labels, union })
    }
}

fn index_in<T: PartialEq>(choices: &[T], chosen: T) -> usize {
    choices.iter().position(|choice| *choice == chosen).unwrap_or(0)
}

impl LabelStyle {
    pub const ALL: [Self; 5] =
        [Self::Arrow, Self::Slash, Self::Comma, Self::Slashes, Self::Semicolon];

    /// Returns a stack label and a tape label in this style.
    pub fn sample(self) -> Prose {
        let fill =
            |template, parts: [&str; 3]| Prose::formula(template, parts.map(Prose::math).into());
        let right = if self.draws_moves_as_arrows() { "→" } else { "R" };
        let stack_label = fill(self.stack_template(), ["a", "X", "Y"]);
        let tape_label = fill(self.tape_template(), ["a", "b", right]);
        prose!("{} and {}", stack_label, tape_label)
    }

    /// Returns a template that takes what is read, popped and pushed.
    pub(super) fn stack_template(self) -> &'static str {
        match self {
            Self::Arrow => "{}, {} → {}",
            Self::Slash => "{}, {} / {}",
            Self::Comma => "{}, {}, {}",
            Self::Slashes => "{}/{}/{}",
            Self::Semicolon => "{}, {}; {}",
        }
    }

    /// Returns a template that takes what is read, what is written and the move.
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
