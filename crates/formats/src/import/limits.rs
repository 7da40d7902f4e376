//! The limits on input that several importers share.

/// The levels that XML, JSON, YAML or building blocks may nest. Real files have a few, and
/// parsing or dropping a tree recurses once for each.
pub(super) const MAX_NESTING: usize = 1000;

/// The symbols that a range such as `[a-z]` may stand for, since each can become a rule.
pub(super) const MAX_RANGE_SYMBOLS: usize = 1000;
