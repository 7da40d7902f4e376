//! Whether a grammar's symbols are letters, as in `S -> aSb`, or words, as in `sum -> sum + id`.

use rustc_hash::FxHashSet;
use strum::{IntoStaticStr, VariantArray};

use super::tokens::split_words;
use crate::dstar::quotes::split;
use crate::languages::lines::RuleLine;

/// The values of the `symbols` setting.
#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub(super) enum SymbolStyle {
    /// Symbols stand side by side, and capitals are variables.
    Letters,
    /// Symbols stand between spaces, and those with rules are variables.
    Words,
}

impl SymbolStyle {
    /// Chooses words only on plain evidence: each left side is one word, and a long one is the
    /// start or stands between spaces on a right side. Otherwise `cB -> Bc` would pass for words.
    pub fn infer(rules: &[RuleLine]) -> Self {
        if rules.iter().any(|rule| split_words(rule.left).len() != 1) {
            return Self::Letters;
        }
        let spaced = spaced_words(rules);
        for (index, rule) in rules.iter().enumerate() {
            let is_long = rule.left.chars().nth(1).is_some() && !is_one_capital(rule.left);
            if is_long && (index == 0 || spaced.contains(rule.left)) {
                return Self::Words;
            }
        }
        Self::Letters
    }

    /// Tells whether a left side is a single variable.
    pub fn is_one_variable(self, left: &str) -> bool {
        match self {
            Self::Letters => is_one_capital(left),
            Self::Words => split_words(left).len() == 1,
        }
    }
}

/// Returns the words of the alternatives that have more than one.
fn spaced_words<'a>(rules: &[RuleLine<'a>]) -> FxHashSet<&'a str> {
    let mut spaced = FxHashSet::default();
    for rule in rules {
        for alternative in split(rule.right, '|') {
            let words = split_words(alternative);
            if words.len() > 1 {
                spaced.extend(words);
            }
        }
    }
    spaced
}

/// Tells whether `text` is a capital with nothing after it but digits, primes or a subscript.
pub(super) fn is_one_capital(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(char::is_uppercase) else { return false };
    match rest.strip_prefix('_') {
        Some(subscript) => !subscript.is_empty() && !subscript.contains(char::is_whitespace),
        None => rest.chars().all(|c| c.is_numeric() || "'′’".contains(c)),
    }
}
