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
