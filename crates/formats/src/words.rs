//! Splitting text into symbols.

use std::borrow::Cow;

use deltastar_core::{Machine, NoStartState, Program, Symbol, Trial, Word};
use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use crate::dstar::quotes::{leading_quoted, quoted};

/// Symbols to look for, longest first, before taking a single grapheme.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    symbols: FxHashSet<Symbol>,
    /// The byte lengths above 1 that they have, descending.
    lengths: Vec<usize>,
}

impl Vocabulary {
    pub fn new<'a>(symbols: impl IntoIterator<Item = &'a Symbol>) -> Self {
        let symbols: FxHashSet<_> = symbols.into_iter().cloned().collect();
        let mut lengths = Vec::from_iter(
            symbols.iter().map(|symbol| symbol.as_str().len()).filter(|&length| length > 1),
        );
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { symbols, lengths }
    }

    pub fn has(&self, text: &str) -> bool {
        self.symbols.contains(&text.into())
    }

    /// The symbol that `text` starts with. Empty only if `text` is.
    #[inline]
    pub fn first<'a>(&self, text: &'a str) -> &'a str {
        let grapheme = match text.as_bytes() {
            [..0x80] | [..0x80, ..0x80, ..] => &text[..1],
            _ => text.graphemes(true).next().unwrap_or(text),
        };
        let longer = self.lengths.iter().take_while(|&&length| length > grapheme.len());
        longer
            .filter_map(|&length| text.get(..length))
            .find(|prefix| self.has(prefix))
            .unwrap_or(grapheme)
    }
}

pub(crate) fn is_empty_word(text: &str) -> bool {
    matches!(text, "ε" | "ϵ" | "λ" | "Λ" | "eps")
}

/// Reads and writes the input words of one machine.
pub struct WordReader {
    vocabulary: Vocabulary,
}

impl WordReader {
    pub fn new(machine: &Machine) -> Self {
        Self::over(&machine.readable_symbols())
    }

    pub fn over(symbols: &[Symbol]) -> Self {
        Self { vocabulary: Vocabulary::new(symbols) }
    }

    pub fn read(&self, text: &str) -> Word {
        self.split(text).map(|symbol| Symbol::from(&*symbol)).collect()
    }

    /// Puts the word that `text` spells before the machine.
    pub fn trial(&self, program: &Program, text: &str) -> Result<Trial, NoStartState> {
        program.on_spelled(self.split(text))
    }

    /// Returns the texts of the symbols that `text` spells.
    pub fn split<'a>(&self, text: &'a str) -> impl Iterator<Item = Cow<'a, str>> {
        let vocabulary = &self.vocabulary;
        let is_spelled_here =
            |text: &str| text.split("").all(|letter| letter.is_empty() || vocabulary.has(letter));
        let is_empty = is_empty_word(text.trim())
            && !vocabulary.has(text.trim())
            && !is_spelled_here(text.trim());
        let (mut rest, mut may_quote) = (if is_empty { "" } else { text }, !vocabulary.has("\""));
        std::iter::from_fn(move || {
            if let [b'#'..=b'~', ..0x80, ..] = rest.as_bytes()
                && vocabulary.lengths.is_empty()
            {
                let symbol;
                (symbol, rest) = rest.split_at(1);
                return Some(symbol.into());
            }
            while !rest.is_empty() {
                if may_quote && rest.starts_with('"') {
                    match leading_quoted(rest) {
                        Some((inside, after)) => {
                            rest = after;
                            if inside.is_empty() {
                                continue;
                            }
                            return Some(inside.into());
                        }
                        None => may_quote = false,
                    }
                }
                let symbol;
                (symbol, rest) = rest.split_at(vocabulary.first(rest).len());
                if !symbol.trim().is_empty() || vocabulary.has(symbol) {
                    return Some(symbol.into());
                }
            }
            None
        })
    }

    /// Text that reads back as `word`.
    pub fn write(&self, word: &[Symbol]) -> String {
        let texts = Vec::from_iter(word.iter().map(Symbol::as_str));
        let is_wordy = texts.iter().any(|text| text.graphemes(true).nth(1).is_some());
        let gaps = if is_wordy { [" ", ""] } else { ["", " "] };
        let mut plain = gaps.into_iter().map(|gap| texts.join(gap));
        plain
            .find(|text| self.read(text) == word)
            .unwrap_or_else(|| texts.into_iter().map(quoted).collect())
    }
}

/// The symbols run together, as results are reported.
pub fn spell(word: &[Symbol]) -> String {
    word.iter().map(Symbol::as_str).collect()
}
