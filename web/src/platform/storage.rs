//! What the browser keeps: the library in IndexedDB, and small things in Web Storage.
//!
//! Entries hold `.dstar` text, so the file format's compatibility covers them. New fields must be optional.

use gloo::utils::window;
use idb::{
    Database, DatabaseEvent, Factory, ObjectStore, ObjectStoreParams, Transaction, TransactionMode,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_sys::Storage;

use super::stored;

const DATABASE: &str = "deltastar";
const DOCUMENTS: &str = "documents";
/// Under each document's id, its earlier versions, newest first.
const VERSIONS: &str = "versions";
const MOST_VERSIONS: usize = 30;
const MOST_VERSION_BYTES: usize = 8 << 20;
const MILLISECONDS_BETWEEN_VERSIONS: f64 = 5.0 * 60_000.0;
const JOURNAL: &str = "deltastar.open";
const CRASHED: &str = "deltastar.crashed";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub id: String,
    pub title: String,
    /// The machine's type, as in files.
    pub kind: String,
    pub source: String,
    /// Text that was typed but does not parse.
    pub draft: Option<String>,
    /// The slide of a deck that was open, and that the draft belongs to.
    pub slide: Option<usize>,
    /// Milliseconds since 1970. It also tells one version from another.
    pub updated: f64,
    /// When a version was last put aside.
    pub archived: Option<f64>,
    /// When it was deleted. It can be brought back until it is erased.
    pub deleted: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Version {
    pub source: String,
    pub updated: f64,
}

/// The open document. It is written at once, where IndexedDB takes a moment that a closing tab may not have.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Journal {
    /// Its `updated` is that of the library's version that it is based on, or 0.
    pub entry: Entry,
    pub in_library: bool,
    /// Whether the library has yet to get this version.
    pub pending: bool,
}

#[derive(Debug)]
pub struct Unavailable;

impl From<idb::Error> for Unavailable {
    fn from(_: idb::Error) -> Self {
        Self
    }
}

impl From<serde_wasm_bindgen::Error> for Unavailable {
    fn from(_: serde_wasm_bindgen::Error) -> Self {
        Self
    }
}

pub fn new_id() -> String {
    format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 4e9) as u32)
}

/// This tab's storage, then the browser's.
fn storages() -> impl Iterator<Item = Storage> {
    [window().session_storage(), window().local_storage()].into_iter().flatten().flatten()
}

pub fn preference(name: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(&format!("deltastar.{name}")).ok()?
}

pub fn set_preference(name: &str, value: &str) {
    _ = window()
        .local_storage()
        .ok()
        .flatten()
        .map(|storage| storage.set_item(&format!("deltastar.{name}"), value));
}

pub fn note_crash() {
    _ = storages().next().map(|storage| storage.set_item(CRASHED, "yes"));
}

/// Whether the page crashed last time. Asking forgets it.
pub fn take_crash() -> bool {
    storages().next().is_some_and(|storage| {
        storage.get_item(CRASHED).ok().flatten().is_some() && storage.remove_item(CRASHED).is_ok()
    })
}

impl Journal {
    pub fn read() -> Option<Self> {
        storages().find_map(|storage| Self::parse(&storage.get_item(JOURNAL).ok()??))
    }

    pub(crate) fn parse(json: &str) -> Option<Self> {
        stored::read(js_sys::JSON::parse(json).ok()?).ok()
    }

    /// A document too large for Web Storage leaves only its id there.
    pub fn write(mut self) {
        let try_write = |journal: &Self| {
            let json = js_sys::JSON::stringify(&serde_wasm_bindgen::to_value(journal).ok()?)
                .ok()?
                .as_string()?;
            storages().try_for_each(|storage| storage.set_item(JOURNAL, &json)).ok()
        };
        if try_write(&self).is_none() {
            (self.entry, self.pending) = (Entry { id: self.entry.id, ..Entry::default() }, false);
            try_write(&self);
        }
    }
}

async fn database() -> Result<Database, Unavailable> {
    let mut request = Factory::new()?.open(DATABASE, Some(1))?;
    request.on_upgrade_needed(|event| {
        for name in [DOCUMENTS, VERSIONS] {
            _ = event
                .database()
                .map(|database| database.create_object_store(name, ObjectStoreParams::new()));
        }
    });
    Ok(request.await?)
}

async fn begin(mode: TransactionMode) -> Result<(Transaction, ObjectStore), Unavailable> {
    let database = database().await?;
    let transaction = database.transaction(&[DOCUMENTS, VERSIONS], mode)?;
    // It closes once the transaction is done.
    database.close();
    let store = transaction.object_store(DOCUMENTS)?;
    Ok((transaction, store))
}

async fn finish(transaction: Transaction) -> Result<(), Unavailable> {
    if transaction.await?.is_committed() { Ok(()) } else { Err(Unavailable) }
}

async fn get<T: DeserializeOwned>(store: &ObjectStore, id: &str) -> Result<Option<T>, Unavailable> {
    store.get(JsValue::from(id))?.await?.map(stored::read).transpose()
}

pub async fn load(id: &str) -> Result<Option<Entry>, Unavailable> {
    get(&begin(TransactionMode::ReadOnly).await?.1, id).await
}

/// Newest first.
pub async fn list() -> Result<Vec<Entry>, Unavailable> {
    let values = begin(TransactionMode::ReadOnly).await?.1.get_all(None, None)?.await?;
    let entries = values.into_iter().filter_map(|value| stored::read::<Entry>(value).ok());
    let by_age: std::collections::BTreeMap<_, _> =
        entries.enumerate().map(|(index, entry)| ((entry.updated as u64, index), entry)).collect();
    Ok(by_age.into_values().rev().collect())
}

fn put(store: &ObjectStore, id: &str, value: &impl Serialize) -> Result<(), Unavailable> {
    store.put(&serde_wasm_bindgen::to_value(value)?, Some(&id.into()))?;
    Ok(())
}

/// Stores `entry` over the version that its `updated` names. If another tab has changed that meanwhile,
/// both are kept, and the entry comes back with a new id.
pub async fn save(mut entry: Entry) -> Result<Entry, Unavailable> {
    let (transaction, store) = begin(TransactionMode::ReadWrite).await?;
    let now = js_sys::Date::now();
    (entry.archived, entry.deleted) = (None, None);
    match get::<Entry>(&store, &entry.id).await? {
        Some(stored) if (&stored.source, &stored.draft) == (&entry.source, &entry.draft) => {
            return Ok(stored);
        }
        Some(stored) if stored.updated != entry.updated => entry.id = new_id(),
        Some(stored)
            if stored.archived.is_some_and(|then| now - then < MILLISECONDS_BETWEEN_VERSIONS) =>
        {
            entry.archived = stored.archived;
        }
        Some(stored) => {
            archive(&transaction.object_store(VERSIONS)?, stored).await?;
            entry.archived = Some(now);
        }
        None => {}
    }
    entry.updated = now.max(entry.updated + 1.0);
    put(&store, &entry.id, &entry)?;
    finish(transaction).await.map(|()| entry)
}

async fn get_versions(store: &ObjectStore, id: &str) -> Result<Vec<Version>, Unavailable> {
    Ok(get(store, id).await?.unwrap_or_default())
}

async fn archive(
    store: &ObjectStore,
    Entry { id, source, updated, .. }: Entry,
) -> Result<(), Unavailable> {
    let (mut versions, mut bytes) = (vec![Version { source, updated }], 0);
    versions.extend(
        get_versions(store, &id).await?.into_iter().take(MOST_VERSIONS - 1).take_while(|version| {
            bytes += version.source.len();
            bytes <= MOST_VERSION_BYTES
        }),
    );
    put(store, &id, &versions)
}

pub async fn versions(id: &str) -> Result<Vec<Version>, Unavailable> {
    get_versions(&begin(TransactionMode::ReadOnly).await?.0.object_store(VERSIONS)?, id).await
}

/// Adds documents as they are, all or none. One whose id is taken gets a new one.
pub async fn add(documents: Vec<(Entry, Vec<Version>)>) -> Result<(), Unavailable> {
    let (transaction, store) = begin(TransactionMode::ReadWrite).await?;
    for (mut entry, versions) in documents {
        if get::<Entry>(&store, &entry.id).await?.is_some() {
            entry.id = new_id();
        }
        put(&store, &entry.id, &entry)?;
        put(&transaction.object_store(VERSIONS)?, &entry.id, &versions)?;
    }
    finish(transaction).await
}

pub async fn set_deleted(id: &str, is_deleted: bool) -> Result<(), Unavailable> {
    let (transaction, store) = begin(TransactionMode::ReadWrite).await?;
    if let Some(entry) = get::<Entry>(&store, id).await? {
        put(&store, id, &Entry { deleted: is_deleted.then(js_sys::Date::now), ..entry })?;
    }
    finish(transaction).await
}

/// Removes a deleted document for good, unless another tab has brought it back.
pub async fn erase(id: &str) -> Result<(), Unavailable> {
    let (transaction, store) = begin(TransactionMode::ReadWrite).await?;
    if get::<Entry>(&store, id).await?.is_some_and(|entry| entry.deleted.is_some()) {
        store.delete(JsValue::from(id))?;
        transaction.object_store(VERSIONS)?.delete(JsValue::from(id))?;
    }
    finish(transaction).await
}
