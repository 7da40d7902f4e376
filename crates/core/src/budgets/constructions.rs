//! The size limits that every construction starts from. Their unit is whatever it makes: states,
//! rules or symbols.

/// The usual limit, which holds a DFA of a million states and stays within a laptop's memory.
pub const DEFAULT_SIZE: usize = 2_000_000;

/// The limit in the page, which could not open a larger result.
pub const PAGE_SIZE: usize = 200_000;
