//! The budgets of comparing two languages word by word, and of judging an answer.

/// The steps that one word may cost a Turing machine, or a search for a derivation. A homework
/// machine that is still running after so many on a short word is almost always in a loop.
pub const STEPS_PER_WORD: u64 = 300_000;

/// The work, in steps, that one word may cost a finite or pushdown automaton. These always halt,
/// so the cap only guards against huge ones.
pub const AUTOMATON_WORK_PER_WORD: u64 = 30 * STEPS_PER_WORD;

/// The steps that a finished search for a derivation is charged, since it does not count its own.
pub const STEPS_PER_DERIVATION_SEARCH: u64 = STEPS_PER_WORD / 60;

/// The steps that all words together may cost one side of a comparison: about a second's worth.
pub const STEPS_PER_LANGUAGE: u64 = 30_000_000;

/// The size, in rules, of a grammar that is made to list a language's words. Past it, running the
/// words one by one is quicker.
pub const LISTING_GRAMMAR_SIZE: usize = 100_000;

/// The states that the subset construction may make while looking for a DFA smaller than an
/// expression's NFA. A larger one would not be easier to read.
pub const COMPACT_DFA_STATES: usize = 200;

/// The words of one length that a survey runs one by one, so that it ends within seconds.
pub const WORDS_TRIED_PER_LENGTH: usize = 5000;

/// The words of one length that a survey takes from a grammar, all of which it holds in memory.
pub const WORDS_LISTED_PER_LENGTH: usize = 40_000;

/// The length, in symbols, at which a survey stops even if the words are few.
pub const SURVEY_LENGTH: usize = 30;

/// The length, in symbols, below which shortest words are looked for. It ends the search over an
/// alphabet of one symbol.
pub const SHORTEST_WORDS_LENGTH: usize = 64;

/// The words that are tried in search of the shortest ones of a language in set-builder form.
/// This and the next four keep the list up with the user's typing.
pub const SHORTEST_WORDS_OF_SET: usize = 20_000;

/// The words that are parsed in search of the shortest ones that a context-free grammar rejects.
pub const SHORTEST_WORDS_PARSED: usize = 2000;

/// The same number of words for any other grammar, where each takes a search.
pub const SHORTEST_WORDS_SEARCHED: usize = 40;

/// The steps of each of those searches.
pub const SHORTEST_WORDS_SEARCH_STEPS: u64 = 100_000;

/// The steps in which such a grammar generates its shortest words.
pub const SHORTEST_WORDS_GENERATING_STEPS: u64 = 3_000_000;

/// The words of one length on which an answer and its solution are both run. It lets two symbols
/// reach length 10, and keeps a class of 200 within a minute.
pub const WORDS_SWEPT_PER_LENGTH: usize = 1100;

/// The longer words that are drawn from each side after that, before slips are added to them.
pub const LONG_WORDS_DRAWN: usize = 60;

/// The cells of a wrong DFA's table up to which every single edit of it is tried, each at the
/// cost of a product.
pub const CELLS_TRIED_FOR_A_HINT: usize = 400;
