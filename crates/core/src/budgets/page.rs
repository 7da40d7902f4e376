//! The budgets of the work that the page does while its user waits.

/// The steps that one test word may cost a search for a derivation, or a recursive function: about
/// a second's worth, since a table may have many.
pub const TYPED_TEST_STEPS: u64 = 20_000_000;

/// The cells of a transition table up to which it is searched for missing moves. Hints are found
/// after every edit.
pub const COMPLETENESS_HINT_CELLS: usize = 200_000;
