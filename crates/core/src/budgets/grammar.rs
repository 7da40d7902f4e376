//! The budgets of the work on grammars.

// Parsing

/// The entries that Earley's chart may keep for each unit of the size limit, when trees are wanted.
/// An entry takes under 30 bytes, far less than the state or rule that a unit stands for.
pub const CHART_ENTRIES_PER_SIZE_UNIT: usize = 40;

/// The nodes of a parse tree that is read from the chart. ε-rules can make even the smallest tree
/// of a word exponentially large. The verdict stands without it.
pub const MAX_TREE_NODES: usize = 200_000;

/// The cells that an SLR(1) table may fill for each unit of the size limit. The limit itself counts
/// items, but one complete item fills a cell for every terminal that can follow it.
pub const LR_CELLS_PER_SIZE_UNIT: usize = 4;

// Searching

/// The symbols of sentential forms that a lesson may store in search of a derivation, in a grammar
/// that is not context-free. They take about 80 MB.
pub const DERIVATION_SEARCH_SYMBOLS: u64 = 20_000_000;

/// The words that are parsed in search of an ambiguous one, so that the search ends within seconds.
pub const AMBIGUITY_SEARCH_WORDS: usize = 30_000;

/// The length, in symbols, at which that search stops even if the words are few.
pub const AMBIGUITY_SEARCH_LENGTH: usize = 40;

// Listing words

/// The length, in symbols, of the longest word that is listed or drawn. Listing recurses on the
/// parts of a word, so this also bounds its depth.
pub const MAX_LISTED_LENGTH: usize = 200;

/// The symbols that may be put together to list one grammar's words. All are kept for longer words
/// to use, and take about 20 MB.
pub const MAX_LISTED_SYMBOLS: usize = 5_000_000;

// The triple construction

/// The steps that finding the productive triples may take for each unit of the size limit. A step
/// is one insertion into a set of states, and leaves little behind in memory.
pub const TRIPLE_STEPS_PER_SIZE_UNIT: usize = 200;
