//! Why the library could not be read or written.

use wasm_bindgen::{JsCast, JsValue};
use web_sys::DomException;

/// It displays as a clause that can follow "because".
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum StorageError {
    #[error("the browser’s storage is full")]
    Full,
    /// Private windows, sandboxed frames and settings against site data do this.
    #[error("the browser’s storage is blocked for this page")]
    Blocked,
    #[error("the library belongs to a newer Deltastar")]
    Newer,
    /// A stored record is not of the shape that this release knows.
    #[error("a record in the library is damaged")]
    Damaged,
    /// It holds the browser's name for the failure, for the user to search for or to report.
    #[error("the browser’s storage failed with {0}")]
    Other(String),
}

impl StorageError {
    /// Sorts an exception by its name, which the IndexedDB standard fixes.
    pub(super) fn of_exception(exception: Option<&DomException>) -> Self {
        let Some(name) = exception.map(DomException::name) else {
            return Self::Other("an unknown error".to_owned());
        };
        match name.as_str() {
            "QuotaExceededError" => Self::Full,
            "SecurityError" | "NotAllowedError" => Self::Blocked,
            "VersionError" => Self::Newer,
            _ => Self::Other(name),
        }
    }

    fn of_thrown(thrown: &JsValue) -> Self {
        Self::of_exception(thrown.dyn_ref())
    }
}

impl From<idb::Error> for StorageError {
    fn from(error: idb::Error) -> Self {
        use idb::Error;
        match error {
            Error::IndexedDbNotFound(_) => Self::Blocked,
            Error::DomException(exception) => Self::of_exception(Some(&exception)),
            Error::IndexedDbOpenFailed(thrown)
            | Error::TransactionOpenFailed(thrown)
            | Error::ObjectStoreNotFound(thrown)
            | Error::GetFailed(thrown)
            | Error::GetAllFailed(thrown)
            | Error::UpdateFailed(thrown)
            | Error::DeleteFailed(thrown) => Self::of_thrown(&thrown),
            // The rest come from cursors, indexes and the like, which the library does not use.
            _ => Self::of_exception(None),
        }
    }
}

impl From<serde_wasm_bindgen::Error> for StorageError {
    fn from(_: serde_wasm_bindgen::Error) -> Self {
        Self::Damaged
    }
}
