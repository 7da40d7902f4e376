//! Splits text into symbols, and writes symbols as text.

use std::borrow::Cow;

use deltastar_core::{Machine, NoStartState, Program, Symbol, Trial, Word};
use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use crate::dstar::quotes::{leading_quoted, quoted};

/// Symbols to look for, longest first, before taking a single grapheme.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    symbols: FxHashSet<Symbol>,
    /// The lengths in bytes of the symbols that have more than one, in descending order.
    lengths: Vec<usize>,
}

impl Vocabulary {
    pub fn new<'a>(symbols: impl IntoIterator<Item = &'a Symbol>) -> Self {
        let symbols: FxHashSet<_> = symbols.into_iter().cloned().collect();
        let mut lengths: Vec<usize> = symbols.iter().map(|symbol| symbol.as_str().len()).collect();
        lengths.retain(|&length| length > 1);
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Self { symbols, lengths }
    }

    pub fn has(&self, text: &str) -> bool {
        self.symbols.contains(&text.into())
    }

    /// Returns the symbol that `text` starts with, which is empty only if `text` is.
    #[inline]
    pub fn first<'a>(&self, text: &'a str) -> &'a str {
        let grapheme = match text.as_bytes() {
            // An ASCII character can only be extended by one that is not ASCII.
            [..0x80] | [..0x80, ..0x80, ..] => &text[..1],
            _ => text.graphemes(true).next().unwrap_or(text),
        };
        for &length in &self.lengths {
            if length <= grapheme.len() {
                break;
            }
            if let Some(prefix) = text.get(..length)
                && self.has(prefix)
            {
                return prefix;
            }
        }
        grapheme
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
        SymbolTexts {
            vocabulary: &self.vocabulary,
            has_only_bytes: self.vocabulary.lengths.is_empty(),
            rest: if self.names_empty_word(text.trim()) { "" } else { text },
            may_quote: !self.vocabulary.has("\""),
        }
    }

    /// Tells whether `text` is a name of the empty word, and no word over the alphabet.
    fn names_empty_word(&self, text: &str) -> bool {
        let is_symbol = |letter: char| self.vocabulary.has(&letter.to_string());
        is_empty_word(text) && !self.vocabulary.has(text) && !text.chars().all(is_symbol)
    }

    /// Returns text that reads back as `word`, with quotes only if it needs them.
    pub fn write(&self, word: &[Symbol]) -> String {
        let texts: Vec<&str> = word.iter().map(Symbol::as_str).collect();
        let has_long_symbols = texts.iter().any(|text| text.graphemes(true).nth(1).is_some());
        let gaps_by_preference = if has_long_symbols { [" ", ""] } else { ["", " "] };
        for gap in gaps_by_preference {
            let text = texts.join(gap);
            if self.read(&text) == word {
                return text;
            }
        }
        texts.into_iter().map(quoted).collect()
    }
}

/// Yields the symbols of a typed word. Spaces only part them, unless the alphabet has a space.
struct SymbolTexts<'v, 'a> {
    vocabulary: &'v Vocabulary,
    /// Whether each symbol of the vocabulary is a single byte.
    has_only_bytes: bool,
    rest: &'a str,
    /// After one quote that is not closed no other is tried, which keeps the scan linear.
    may_quote: bool,
}

impl<'a> Iterator for SymbolTexts<'_, 'a> {
    type Item = Cow<'a, str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // A word may have millions of symbols, so the usual one has a short path: an ASCII
        // character that is neither a space nor a quote, with no accent after it.
        if self.has_only_bytes
            && let [b'#'..=b'~', ..0x80, ..] = self.rest.as_bytes()
        {
            let (symbol, after) = self.rest.split_at(1);
            self.rest = after;
            return Some(symbol.into());
        }
        while !self.rest.is_empty() {
            if self.may_quote && self.rest.starts_with('"') {
                if let Some((inside, after)) = leading_quoted(self.rest) {
                    self.rest = after;
                    if inside.is_empty() {
                        continue;
                    }
                    return Some(inside.into());
                }
                self.may_quote = false;
            }
            let (symbol, after) = self.rest.split_at(self.vocabulary.first(self.rest).len());
            self.rest = after;
            if !symbol.trim().is_empty() || self.vocabulary.has(symbol) {
                return Some(symbol.into());
            }
        }
        None
    }
}

/// Returns the symbols run together, as results are reported.
pub fn spell(word: &[Symbol]) -> String {
    word.iter().map(Symbol::as_str).collect()
}
