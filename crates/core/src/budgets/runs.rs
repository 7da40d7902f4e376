//! The budgets of running a machine.
//!
//! A *cell* is one stored symbol of a tape, a stack or an output, and takes four bytes. A unit of
//! *work* takes about as long as one step of a Turing machine.

// Deciding a word

/// The steps that a Turing machine may make unless its caller says otherwise. They take a matter of
/// seconds, and cover the 47 million steps of the five-state busy beaver.
pub const DEFAULT_STEPS: u64 = 100_000_000;

/// The cells that a Turing machine's tapes may gain in one run. They take 256 MB, which a browser
/// tab can spare.
pub const MAX_NEW_TAPE_CELLS: usize = 64 << 20;

/// The cells that the search through a Turing machine's branches may store. They take about 1 GB,
/// a quarter of what wasm can address.
pub const MAX_BRANCH_SEARCH_CELLS: usize = 256 << 20;

/// The rules in the branch that is recovered from a PDA's run. ε-rules can make even the shortest
/// branch exponentially long. Past this length, which takes 80 MB, the verdict stands without it.
pub const MAX_PDA_BRANCH_RULES: usize = 20_000_000;

// Proving that a Turing machine loops

/// The cell comparisons that loop checks earn with each step. This keeps their cost within a
/// constant factor of the run's.
pub const LOOP_COMPARISONS_PER_STEP: i64 = 4;

/// The cell comparisons that loop checks start with at each new anchor, so that a short loop is
/// proved in its first round.
pub const LOOP_COMPARISONS_PER_ANCHOR: i64 = 64;

/// The further cell comparisons granted for each cell of a new anchor. Copying the anchor has cost
/// about as much, and they pay for comparing its tapes in full.
pub const LOOP_COMPARISONS_PER_ANCHOR_CELL: i64 = 4;

/// The steps that a branch is run ahead in search of a loop, for each level of its depth. A
/// multiple of the depth finds longer loops as the search goes deeper, at a cost in proportion.
pub const LOOKAHEAD_STEPS_PER_LEVEL: u64 = 8;

/// The steps that are replayed to find the first round of an exact loop. Each compares two whole
/// configurations, so a loop that is proved later is shown from the round that proved it.
pub const MAX_LOOP_START_STEPS: u64 = 20_000;

// The computation tree

/// The cells in all nodes of a computation tree. Each node holds a whole configuration, and the
/// tree grows on the page's thread, so it stops at 16 MB of them.
pub const MAX_TREE_CELLS: usize = 4 << 20;

// The shortest accepted and rejected words. They are sought again after every edit, so each of
// these keeps the search to a fraction of a second.

/// The work of searching a finite automaton's sets of states, which may be exponentially many.
pub const MAX_SAMPLE_SET_WORK: u64 = 400_000;

/// The words that any other machine is run on, and also the words that may wait for their turn.
/// It covers every word of up to ten symbols over an alphabet of two.
pub const MAX_SAMPLE_WORDS: usize = 4000;

/// The work of those runs together, which ends the search early when the runs are long.
pub const MAX_SAMPLE_RUN_WORK: u64 = 4_000_000;

/// The work of one such run, so that a word on which the machine never halts leaves some for the
/// other words.
pub const MAX_WORK_PER_SAMPLE: u64 = 50_000;

/// The symbols in such a word. Over an alphabet of one symbol, the words would otherwise grow too
/// long to read.
pub const MAX_SAMPLE_LENGTH: usize = 64;
