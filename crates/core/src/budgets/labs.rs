//! The budgets of the labs on computability and complexity.
//!
//! A name that ends in `PER_SIZE` is granted for each unit of the [`SizeLimit`](crate::SizeLimit),
//! so that a user who raises the limit gets a longer search. *Work* is as in [`super::runs`].

// Constructions on Turing machines

/// The times that a rule or a state is tried on a combination of scanned symbols, while a machine
/// is written as a table. Most tries make no move, so there may be more of them than of moves.
pub const TABLE_TRIALS_PER_SIZE: usize = 20;

/// The 0s in one field of a machine's code. A field is the number of a state or a symbol, and all
/// those with lower numbers are made too. The error of decoding quotes this figure.
pub const MAX_CODE_FIELD: usize = 2000;

/// The work of a run that a lesson makes on the side. The lesson on halting makes 36 of them, which
/// together should take about a second.
pub const MAX_LESSON_RUN_WORK: u64 = 2_000_000;

/// The steps of the universal machine, which sweeps the code for each step that it simulates, and
/// so needs more than other runs.
pub const MAX_UNIVERSAL_STEPS: u64 = 20_000_000;

/// The steps of a one-tape simulation that are searched for the steps that they simulate. That is
/// some thousands for each step that is shown, and takes under 1 MB.
pub const MAX_SIMULATION_STEPS_FOLLOWED: usize = 200_000;

// Recursive functions. A *step* is one task of the evaluator on small numbers.

/// The steps of a lesson's evaluation. A step stores nothing and is quick, so many of them cost as
/// much as one state of a construction.
pub const EVALUATION_STEPS_PER_SIZE: u64 = 25;

/// How many times fewer steps the unfolding by hand gets than the evaluation. It only shows the
/// start, and a search by μ that never ends should not be paid for twice.
pub const UNFOLDING_STEPS_DIVISOR: u64 = 10;

/// The bits of a number that a task may copy for the price of one more step.
pub const COPIED_BITS_PER_STEP: u64 = 512;

/// The bits of a product that cost one more step, since multiplying is much slower than copying.
pub const MULTIPLIED_BITS_PER_STEP: u64 = 8;

/// The bits of a value, which keeps a single multiplication or printing to milliseconds. A message
/// quotes it as about 80,000 digits.
pub const MAX_VALUE_BITS: u64 = 1 << 18;

// Gödel numbers. Messages quote these as 1,000 members and about 12,000 digits.

/// The members of a sequence, and so the primes that a number is divided by.
pub const MAX_SEQUENCE_LENGTH: usize = 1000;

/// The bits of a Gödel number. Reading it back takes a division for each factor, and so a time that
/// grows with the square of this.
pub const MAX_GODEL_BITS: u64 = 40_000;

/// The digits from which a numeral is refused unread. Without leading zeros, it would have more
/// than [`MAX_GODEL_BITS`] anyway.
pub const GODEL_DIGITS_REFUSED: usize = 13_000;

// Post's correspondence problem

/// The symbols of overhangs that the search may copy, from each end. A try costs one more than its
/// overhang has. This bounds the memory too, since all that is stored has been copied.
pub const OVERHANG_SYMBOLS_PER_SIZE: usize = 8;

// The diagonal argument

/// The rows of a table of digits. The lesson holds a changed copy of the table for each cell that
/// can be clicked, so its size grows with the fourth power of this.
pub const MAX_DIAGONAL_ROWS: usize = 24;

// The growth of time and space

/// The symbols of the longest input. That is enough to tell the curves apart, and few enough that a
/// machine of cubic time stays within [`MAX_WORK_PER_MEASURED_WORD`].
pub const MAX_MEASURED_LENGTH: usize = 32;

/// The words of one length that are all run. Past this, samples are. It covers the 1,024 words of
/// ten symbols over an alphabet of two.
pub const MAX_EXHAUSTIVE_WORDS: usize = 1100;

/// The work of one run. It is small because a length may take a thousand runs.
pub const MAX_WORK_PER_MEASURED_WORD: u64 = 300_000;

/// The steps that a run is charged for being set up, so that many short runs add up too.
pub const MEASURED_STEPS_PER_RUN: usize = 20;

/// The steps of all runs together. No further length is begun after them.
pub const MEASURED_STEPS_PER_SIZE: usize = 50;

/// The largest size limit that measuring makes use of. Its 20 million steps take about a second,
/// and a few more lengths would hardly change the curve.
pub const MAX_MEASURING_SIZE: usize = 400_000;

// Formulas and graphs. The SAT solver may meet one dead end for each unit of the size limit.

/// The vertices of a graph in a file, and so of one that a reduction makes. Reductions and searches
/// go through all pairs of vertices, of which this allows two million. A message quotes it.
pub const MAX_VERTICES: usize = 2000;

/// The edges that make one call of the SAT solver cost a further unit of the size limit, in the
/// search for a Hamiltonian cycle. Even a call that meets no dead end gives a value to each edge.
pub const SOLVED_EDGES_PER_SIZE: usize = 20;

/// The edges that the search for a tour may try. A try takes a few additions, and stores nothing.
pub const TOUR_TRIES_PER_SIZE: usize = 100;

/// The steps that Cook's formula may be asked for. Its clauses grow with the cube of them.
pub const MAX_TABLEAU_STEPS: usize = 30;
