//! The records that are stored. Their fields are a contract with earlier releases.

use deltastar_formats::{DocumentKind, Keyword};
use js_sys::{Date, Math};
use serde::{Deserialize, Serialize};

/// A document in the library. Its times are in milliseconds since 1970.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub id: String,
    pub title: String,
    pub kind: StoredKind,
    pub source: String,
    /// Text that was typed but does not parse.
    pub draft: Option<String>,
    /// The slide of a deck that was open, and that the draft belongs to.
    pub slide: Option<usize>,
    /// When it was last saved. This also tells one version from another.
    pub updated: f64,
    /// When a version was last put aside.
    pub archived: Option<f64>,
    /// When it was deleted. It can be brought back until it is erased.
    pub deleted: Option<f64>,
}

impl Entry {
    pub fn has_same_text_as(&self, other: &Self) -> bool {
        self.source == other.source && self.draft == other.draft
    }
}

/// An entry's kind. It is stored as the `type` that files have.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub enum StoredKind {
    Known(DocumentKind),
    /// A newer release may have more kinds. Their entries are listed, and written back unchanged.
    Unknown(String),
}

impl StoredKind {
    pub fn known(&self) -> Option<DocumentKind> {
        match self {
            Self::Known(kind) => Some(*kind),
            Self::Unknown(_) => None,
        }
    }

    pub fn title(&self) -> &'static str {
        self.known().map_or("", DocumentKind::title)
    }
}

impl Default for StoredKind {
    fn default() -> Self {
        Self::Unknown(String::new())
    }
}

impl From<DocumentKind> for StoredKind {
    fn from(kind: DocumentKind) -> Self {
        Self::Known(kind)
    }
}

impl From<String> for StoredKind {
    fn from(key: String) -> Self {
        DocumentKind::named(&key).map_or(Self::Unknown(key), Self::Known)
    }
}

impl From<StoredKind> for String {
    fn from(kind: StoredKind) -> Self {
        match kind {
            StoredKind::Known(kind) => kind.key().to_owned(),
            StoredKind::Unknown(key) => key,
        }
    }
}

/// An earlier text of an entry.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Version {
    pub source: String,
    pub updated: f64,
}

/// All that the library has of one document.
#[derive(Serialize, Deserialize)]
pub struct EntryWithVersions {
    pub entry: Entry,
    /// The newest comes first.
    pub versions: Vec<Version>,
}

/// The open document. It is written at once, whereas IndexedDB takes a moment that a closing tab
/// may not have.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Journal {
    /// Its `updated` is that of the library's version that it is based on, or 0.
    pub entry: Entry,
    pub in_library: bool,
    /// Whether the library has yet to get this version.
    pub pending: bool,
}

/// Makes an id for an entry. The random part keeps two tabs apart within one millisecond.
pub fn new_id() -> String {
    let random = (Math::random() * f64::from(u32::MAX)) as u32;
    format!("{:x}-{random:x}", Date::now() as u64)
}
