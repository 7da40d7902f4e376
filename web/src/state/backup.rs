//! The whole library as one JSON file. Restoring only adds.

use deltastar_core::describe::counted;
use js_sys::{JSON, Reflect};
use serde::{Deserialize, Serialize};

use super::shell::{Notice, Sheet};
use super::workspace::Workspace;
use crate::platform::storage::{self, Entry, EntryWithVersions, StorageError};

/// The format that this release writes, and the newest that it reads.
const FORMAT: u32 = 1;
/// The first field of a backup, which holds its format.
const FORMAT_FIELD: &str = "deltastar-library";
/// A file is a backup if that field is within so many bytes of its start.
const SIGNATURE_BYTES: usize = 64;

#[derive(Serialize, Deserialize)]
struct Backup {
    #[serde(rename = "deltastar-library")]
    format: u32,
    documents: Vec<EntryWithVersions>,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum RestoreError {
    #[error("The backup is cut off or damaged: it is not whole JSON.")]
    NotJson,
    #[error("The backup is from a newer Deltastar. Reload the page and try again.")]
    Newer,
    /// It holds what the deserializer says is wrong.
    #[error("The backup is damaged. {0}")]
    Damaged(String),
    #[error("Nothing was added, because {0}.")]
    Storage(#[from] StorageError),
}

/// How many of a backup's documents were added, and how many the library had already.
#[derive(Debug, PartialEq)]
pub struct Merged {
    pub added: usize,
    pub already_there: usize,
}

pub fn is_backup(file: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&file[..file.len().min(SIGNATURE_BYTES)]);
    start.contains('{') && start.contains(&format!("\"{FORMAT_FIELD}\""))
}

/// Returns the text of a backup of the library.
pub async fn write() -> Result<String, StorageError> {
    let mut documents = Vec::new();
    for entry in storage::list().await? {
        let versions = storage::versions(&entry.id).await?;
        documents.push(EntryWithVersions { entry, versions });
    }
    let backup = serde_wasm_bindgen::to_value(&Backup { format: FORMAT, documents })?;
    let json = JSON::stringify(&backup);
    json.map(String::from).map_err(|_| StorageError::Other("a library too large to write".into()))
}

/// Adds the documents of the backup that is called `name`, and says how that went.
pub async fn restore(workspace: &Workspace, name: &str, json: &str) {
    workspace.set_sheet(None);
    let notice = match merge(json).await {
        Ok(Merged { added, already_there }) => {
            let mut notice =
                Notice::info(format!("Restored {}.", counted(added as u64, "document")));
            if already_there > 0 {
                notice.details.push(format!("The library already had {already_there}."));
            }
            notice.offer = Some(("Open the library", workspace.open_sheet(Some(Sheet::Library))));
            notice
        }
        Err(error) => {
            Notice::error(format!("{name} could not be restored."), vec![error.to_string()])
        }
    };
    workspace.tell(notice);
}

/// Adds those of a backup's documents that the library lacks.
pub async fn merge(json: &str) -> Result<Merged, RestoreError> {
    let mut documents = parse(json)?.documents;
    let total = documents.len();
    let library = storage::list().await?;
    documents.retain(|document| !library.iter().any(|entry| stands_for(entry, &document.entry)));
    let added = documents.len();
    storage::add(documents).await?;
    Ok(Merged { added, already_there: total - added })
}

fn parse(json: &str) -> Result<Backup, RestoreError> {
    let value = JSON::parse(json).map_err(|_| RestoreError::NotJson)?;
    // A newer format may have any shape, so its number is looked at first.
    let format = Reflect::get(&value, &FORMAT_FIELD.into()).unwrap_or_default().as_f64();
    if format.is_some_and(|format| format > FORMAT.into()) {
        return Err(RestoreError::Newer);
    }
    serde_wasm_bindgen::from_value(value).map_err(|error| RestoreError::Damaged(error.to_string()))
}

/// An entry that has been deleted since does not count, or the backup could not bring it back.
fn stands_for(entry: &Entry, backed_up: &Entry) -> bool {
    entry.has_same_text_as(backed_up) && (entry.deleted.is_none() || backed_up.deleted.is_some())
}
