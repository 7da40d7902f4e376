//! What the browser keeps: the library in IndexedDB, and small things in Web Storage.
//!
//! Entries hold `.dstar` text, so the file format's compatibility covers them. A new field of a
//! record must be optional.

mod error;
mod library;
mod records;
mod web_storage;

pub use error::StorageError;
pub use library::{add, erase, list, load, save, set_deleted, versions};
pub use records::{Entry, EntryWithVersions, Journal, Version, new_id};
pub use web_storage::{note_crash, preference, set_preference, take_crash};
