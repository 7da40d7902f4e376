//! The search for a shortest word with two parse trees.
//!
//! Ambiguity is undecidable, so this parses the words of the language, length by length, until one
//! has two trees or the budget is spent. It costs one run of Earley's parser for each word.

use super::{Grammar, ParseTree, Words};
use crate::budgets::grammar::{AMBIGUITY_SEARCH_LENGTH, AMBIGUITY_SEARCH_WORDS};
use crate::{LimitExceeded, SizeLimit, Word};

pub struct AmbiguitySearch {
    /// For each length from 0 whose words all have one tree, how many they are.
    pub counts: Vec<usize>,
    /// The first ambiguous word by length and then by the alphabet, if one was found.
    pub found: Option<AmbiguousWord>,
}

pub struct AmbiguousWord {
    pub word: Word,
    pub trees: [ParseTree; 2],
}

impl Grammar {
    /// Searches the short words of this context-free grammar for an ambiguous one.
    pub fn search_ambiguity(
        &self,
        size_limit: SizeLimit,
    ) -> Result<AmbiguitySearch, LimitExceeded> {
        let mut language = Words::new(self, size_limit)?;
        let mut counts = Vec::new();
        let mut tried = 0;
        for length in 0..=AMBIGUITY_SEARCH_LENGTH {
            let Some(words) = language.of_length(length) else { break };
            let count = words.len();
            if tried + count > AMBIGUITY_SEARCH_WORDS {
                break;
            }
            for word in words {
                tried += 1;
                (size_limit.progress)(tried, "words");
                let parse = self.parse(&word, size_limit)?;
                if let Some(second) = parse.second_tree()
                    && let Some(first) = parse.tree()
                {
                    let found = Some(AmbiguousWord { word, trees: [first, second] });
                    return Ok(AmbiguitySearch { counts, found });
                }
            }
            counts.push(count);
        }
        Ok(AmbiguitySearch { counts, found: None })
    }
}
