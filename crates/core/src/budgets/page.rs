//! The budgets of the work that the page does while its user waits.

/// The steps that one test word may cost a search for a derivation, or a recursive function: about
/// a second's worth, since a table may have many.
pub const TYPED_TEST_STEPS: u64 = 20_000_000;

/// The cells of a transition table up to which it is searched for missing moves. Hints are found
/// after every edit.
pub const COMPLETENESS_HINT_CELLS: usize = 200_000;

/// The units of work that a run gets on the page's own thread before a worker takes over. They
/// pass within a frame, so nearly every classroom run has its verdict as the word is typed.
pub const GLANCE_WORK: u64 = 200_000;

/// The bytes of text up to which a document is parsed and laid out on the page's own thread. That
/// is about a thousand rules, which take less time to read than a worker takes to start.
pub const ON_THE_SPOT_BYTES: usize = 16 << 10;

/// The milliseconds that grading one file may take, so that no answer holds up the whole class.
pub const GRADING_MILLISECONDS: u32 = 30_000;

/// The earlier versions that the library keeps of a document. A longer list is hard to choose from.
pub const KEPT_VERSIONS: usize = 30;

/// The bytes of those versions, not counting the newest, so that no document fills the storage.
pub const KEPT_VERSION_BYTES: usize = 8 << 20;

/// The bytes of a backup of the library. It is held in memory several times over while it is read.
pub const BACKUP_BYTES: usize = 256 << 20;
