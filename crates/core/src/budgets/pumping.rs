//! The budgets of the pumping games, and of languages in set-builder form.

// Languages in set-builder form

/// The steps of matching one word against a pattern. Each tries one cut or one value of a variable.
/// A game asks about thousands of words, so one must take no more than a moment.
pub const SET_BUILDER_STEPS: u64 = 400_000;

/// The number from which on nothing counts as prime. Below it, trial division takes at most 100,000
/// steps, and no word comes near it in length.
pub const PRIME_TEST_BOUND: f64 = 1e10;

// The opponent in the games, who must move while the user waits

/// The symbols in all the words that one search may ask the language about.
pub const SEARCH_SYMBOLS: usize = 6_000_000;

/// The symbols that each word is charged beyond its own, so that short words are not free.
pub const SEARCH_SYMBOLS_PER_WORD: usize = 8;

/// The pumping length up to which the opponent searches for one that it can defend. Each takes a
/// whole search for a winning word.
pub const MAX_SEARCHED_LENGTH: usize = 5;

/// The states that the subset construction may make, to find a pumping length that is sure to hold.
/// Only a small minimal DFA gives one that can be played.
pub const SAFE_LENGTH_DFA_STATES: usize = 2000;

/// The words that the opponent considers for its attack, each of which is split in every way.
pub const MAX_CANDIDATE_WORDS: usize = 400;

/// The symbols in a candidate that is made of blocks. It leaves room for p + p! at p = 5.
pub const MAX_BLOCK_WORD_LENGTH: usize = 150;

/// The symbols of the alphabet that those blocks use, since the words multiply with each.
pub const MAX_BLOCK_SYMBOLS: usize = 4;

/// The words of each length that are tried in order, for languages that have no words of blocks.
pub const SHORT_WORDS_TRIED_PER_LENGTH: usize = 500;

/// The candidates that are taken from those. The first few are as good as any.
pub const MAX_SHORT_CANDIDATES: usize = 20;
