//! The whole library as one JSON file. Restoring only adds.

use deltastar_core::describe::counted;
use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;

use crate::platform::dom::text_blob;
use crate::platform::storage;
use crate::platform::storage::{Entry, Unavailable, Version};
use crate::screens::share::downloads;
use crate::state::shell::{Notice, Sheet};
use crate::state::workspace::Workspace;

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Backup {
    #[serde(rename = "deltastar-library")]
    format: u32,
    documents: Vec<Kept>,
}

#[derive(Serialize, Deserialize)]
struct Kept {
    entry: Entry,
    versions: Vec<Version>,
}

pub fn is_backup(start: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&start[..start.len().min(64)]);
    start.contains('{') && start.contains("\"deltastar-library\"")
}

async fn gather() -> Result<String, Unavailable> {
    let mut documents = Vec::new();
    for entry in storage::list().await? {
        documents.push(Kept { versions: storage::versions(&entry.id).await?, entry });
    }
    let value = serde_wasm_bindgen::to_value(&Backup { format: FORMAT, documents })?;
    js_sys::JSON::stringify(&value).map(String::from).map_err(|_| Unavailable)
}

pub fn download(workspace: &Workspace) {
    let workspace = workspace.clone();
    spawn_local(async move {
        let blob = gather()
            .await
            .map_err(|_| "unread".into())
            .and_then(|json| text_blob(&json, "application/json"));
        downloads::download_as(&workspace, "deltastar-library.json", blob);
    });
}

/// Adds the documents that the library lacks. Returns how many those are and how many the backup holds.
pub async fn merge(json: &str) -> Result<(usize, usize), String> {
    let value = js_sys::JSON::parse(json)
        .map_err(|_| "The backup is cut off or damaged: it is not whole JSON.")?;
    let format = js_sys::Reflect::get(&value, &"deltastar-library".into())
        .ok()
        .and_then(|format| format.as_f64());
    if format.is_some_and(|format| format > FORMAT.into()) {
        return Err(
            "The backup is from a newer Deltastar. Reload the page and try again.".to_owned()
        );
    }
    let backup: Backup = serde_wasm_bindgen::from_value(value)
        .map_err(|error| format!("The backup is damaged. {error}"))?;
    let no_room = |_| "The browser’s storage is full or off.";
    let (present, total) = (storage::list().await.map_err(no_room)?, backup.documents.len());
    // What has been deleted since does not count as present, or the backup would fail to bring it back.
    let is_present = |entry: &Entry| {
        present.iter().any(|own| {
            (&own.source, &own.draft) == (&entry.source, &entry.draft)
                && (own.deleted.is_none() || entry.deleted.is_some())
        })
    };
    let missing = Vec::from_iter(
        backup
            .documents
            .into_iter()
            .filter(|kept| !is_present(&kept.entry))
            .map(|kept| (kept.entry, kept.versions)),
    );
    let added = missing.len();
    storage::add(missing).await.map_err(no_room)?;
    Ok((added, total))
}

pub async fn restore(workspace: &Workspace, name: &str, json: &str) {
    workspace.open_sheet(None).emit(());
    workspace.tell(match merge(json).await {
        Err(cause) => Notice::error(format!("{name} could not be restored."), vec![cause]),
        Ok((added, total)) => Notice {
            details: Vec::from_iter(
                (added < total).then(|| format!("The library already had {}.", total - added)),
            ),
            offer: Some(("Open the library", workspace.open_sheet(Some(Sheet::Library)))),
            ..Notice::info(format!("Restored {}.", counted(added as u64, "document")))
        },
    });
}
