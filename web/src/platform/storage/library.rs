//! The library in IndexedDB: each document's entry, and its earlier versions.

use deltastar_core::budgets::page::{KEPT_VERSION_BYTES, KEPT_VERSIONS};
use idb::{DatabaseEvent, Factory, ObjectStore, ObjectStoreParams, TransactionMode};
use js_sys::{Date, Promise};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Event, IdbTransaction};

use super::error::StorageError;
use super::records::{Entry, EntryWithVersions, Version, new_id};

const DATABASE: &str = "deltastar";
const DATABASE_VERSION: u32 = 1;
const ENTRY_STORE: &str = "documents";
/// Under each document's id, this has its earlier versions, newest first.
const VERSION_STORE: &str = "versions";

/// Every edit is saved, but a version is put aside only this often.
const MILLISECONDS_BETWEEN_VERSIONS: f64 = 5.0 * 60_000.0;

pub async fn load(id: &str) -> Result<Option<Entry>, StorageError> {
    Transaction::begin(TransactionMode::ReadOnly).await?.entry(id).await
}

/// Returns every entry that can be read, newest first.
pub async fn list() -> Result<Vec<Entry>, StorageError> {
    let transaction = Transaction::begin(TransactionMode::ReadOnly).await?;
    let records = transaction.entries.get_all(None, None)?.await?;
    let mut entries: Vec<Entry> =
        records.into_iter().filter_map(|record| decode(record).ok()).collect();
    entries.sort_by_key(|entry| entry.updated as u64);
    entries.reverse();
    Ok(entries)
}

/// Returns a document's earlier versions, newest first.
pub async fn versions(id: &str) -> Result<Vec<Version>, StorageError> {
    Transaction::begin(TransactionMode::ReadOnly).await?.versions(id).await
}

/// Stores `entry` over the version that its `updated` names, and returns it as stored. If another
/// tab has changed that version meanwhile, both are kept, and this one gets a new id.
pub async fn save(mut entry: Entry) -> Result<Entry, StorageError> {
    let transaction = Transaction::begin(TransactionMode::ReadWrite).await?;
    let now = Date::now();
    entry.archived = None;
    entry.deleted = None;

    if let Some(stored) = transaction.entry(&entry.id).await? {
        if stored.has_same_text_as(&entry) {
            return Ok(stored);
        }
        if stored.updated != entry.updated {
            entry.id = new_id();
        } else if stored.archived.is_some_and(|then| now - then < MILLISECONDS_BETWEEN_VERSIONS) {
            entry.archived = stored.archived;
        } else {
            transaction.archive(stored).await?;
            entry.archived = Some(now);
        }
    }

    // Two versions never have the same time, even if the clock stands still or is set back.
    entry.updated = now.max(entry.updated + 1.0);
    put(&transaction.entries, &entry.id, &entry)?;
    transaction.finish().await?;
    Ok(entry)
}

/// Adds documents as they are, all or none. One whose id is taken gets a new one.
pub async fn add(documents: Vec<EntryWithVersions>) -> Result<(), StorageError> {
    let transaction = Transaction::begin(TransactionMode::ReadWrite).await?;
    for EntryWithVersions { mut entry, versions } in documents {
        if transaction.entry(&entry.id).await?.is_some() {
            entry.id = new_id();
        }
        put(&transaction.entries, &entry.id, &entry)?;
        put(&transaction.versions, &entry.id, &versions)?;
    }
    transaction.finish().await
}

/// Marks a document as deleted, or brings it back.
pub async fn set_deleted(id: &str, is_deleted: bool) -> Result<(), StorageError> {
    let transaction = Transaction::begin(TransactionMode::ReadWrite).await?;
    if let Some(mut entry) = transaction.entry(id).await? {
        entry.deleted = is_deleted.then(Date::now);
        put(&transaction.entries, id, &entry)?;
    }
    transaction.finish().await
}

/// Removes a deleted document for good, unless another tab has brought it back.
pub async fn erase(id: &str) -> Result<(), StorageError> {
    let transaction = Transaction::begin(TransactionMode::ReadWrite).await?;
    if transaction.entry(id).await?.is_some_and(|entry| entry.deleted.is_some()) {
        transaction.entries.delete(JsValue::from(id))?;
        transaction.versions.delete(JsValue::from(id))?;
    }
    transaction.finish().await
}

/// A transaction over both stores.
struct Transaction {
    inner: IdbTransaction,
    entries: ObjectStore,
    versions: ObjectStore,
}

impl Transaction {
    async fn begin(mode: TransactionMode) -> Result<Self, StorageError> {
        let mut request = Factory::new()?.open(DATABASE, Some(DATABASE_VERSION))?;
        request.on_upgrade_needed(|event| {
            // A store that cannot be made is reported when the transaction asks for it.
            let Ok(database) = event.database() else { return };
            for name in [ENTRY_STORE, VERSION_STORE] {
                _ = database.create_object_store(name, ObjectStoreParams::new());
            }
        });
        let database = request.await?;
        let transaction = database.transaction(&[ENTRY_STORE, VERSION_STORE], mode)?;
        // It closes once the transaction is done.
        database.close();
        Ok(Self {
            entries: transaction.object_store(ENTRY_STORE)?,
            versions: transaction.object_store(VERSION_STORE)?,
            inner: transaction.into(),
        })
    }

    async fn entry(&self, id: &str) -> Result<Option<Entry>, StorageError> {
        get(&self.entries, id).await
    }

    async fn versions(&self, id: &str) -> Result<Vec<Version>, StorageError> {
        Ok(get(&self.versions, id).await?.unwrap_or_default())
    }

    /// Puts an entry's text first among its earlier versions, and drops those that no longer fit.
    async fn archive(&self, entry: Entry) -> Result<(), StorageError> {
        let mut kept = vec![Version { source: entry.source, updated: entry.updated }];
        let mut bytes = 0;
        for version in self.versions(&entry.id).await? {
            bytes += version.source.len();
            if kept.len() == KEPT_VERSIONS || bytes > KEPT_VERSION_BYTES {
                break;
            }
            kept.push(version);
        }
        put(&self.versions, &entry.id, &kept)
    }

    /// Waits until the changes are stored. A full disk shows only as the error of an aborted
    /// transaction, which `idb` does not pass on, so this listens for itself.
    async fn finish(self) -> Result<(), StorageError> {
        let end = Promise::new(&mut |resolve, _| {
            self.inner.set_oncomplete(Some(&resolve));
            self.inner.set_onabort(Some(&resolve));
        });
        let event = JsFuture::from(end).await.map(JsCast::unchecked_into::<Event>);
        if event.is_ok_and(|event| event.type_() == "complete") {
            Ok(())
        } else {
            Err(StorageError::of_exception(self.inner.error().as_ref()))
        }
    }
}

async fn get<T: DeserializeOwned>(
    store: &ObjectStore,
    id: &str,
) -> Result<Option<T>, StorageError> {
    store.get(JsValue::from(id))?.await?.map(decode).transpose()
}

fn decode<T: DeserializeOwned>(record: JsValue) -> Result<T, StorageError> {
    Ok(serde_wasm_bindgen::from_value(record)?)
}

fn put(store: &ObjectStore, id: &str, record: &impl Serialize) -> Result<(), StorageError> {
    store.put(&serde_wasm_bindgen::to_value(record)?, Some(&id.into()))?;
    Ok(())
}
