//! The budgets of the work on regular languages.

/// The states, and also the rules, of an expression's automaton. Nested powers multiply, so a
/// short expression can stand for any number.
pub const THOMPSON_SIZE: usize = 1_000_000;

/// The levels of nesting in an expression's tree. Its functions recurse, and so many levels fit on
/// the small stack of a wasm program.
pub const TERM_DEPTH: usize = 300;

/// The comparisons of parts that one simplifier may make. It then leaves the expression as it is:
/// longer, but right.
pub const SIMPLIFIER_COMPARISONS: u64 = 20_000_000;

/// The entries that the subset construction may hold in its sets and its table, for each state that
/// the size limit allows. It stops a few huge sets, or a huge alphabet, from filling the memory.
pub const SUBSET_ENTRIES_PER_STATE: usize = 64;

/// The entries that one cell of that table counts as. Each cell is later a line of the result.
pub const SUBSET_ENTRIES_PER_CELL: usize = 4;

/// The moves of a product, for each state that the size limit allows. It matters only for a large
/// alphabet.
pub const PRODUCT_MOVES_PER_STATE: usize = 16;

/// The members of ε-closures that count as one move when ε-moves are removed. They cost time even
/// where they give no move.
pub const CLOSURE_MEMBERS_PER_MOVE: usize = 16;

/// The symbols on all the arrows that the elimination of one state makes, for each symbol that the
/// size limit allows on one arrow.
pub const ARROW_SYMBOLS_PER_SYMBOL: usize = 8;

/// The symbols on one arrow of a state elimination that is narrated, where every label is typeset.
pub const NARRATED_LABEL_SYMBOLS: usize = 120_000;

/// The states of a DFA that is tried as a better start for state elimination, for each state of
/// the given automaton. A larger one is unlikely to give a shorter expression.
pub const ALTERNATIVE_STATES_PER_STATE: usize = 2;

/// The states that such a DFA may have besides, so that a tiny automaton has some room too.
pub const ALTERNATIVE_SPARE_STATES: usize = 8;

/// The sets of states that are made to check an expression that a student typed, so that the reply
/// comes at once.
pub const ANSWER_CHECK_STATES: usize = 100_000;
