//! The small things in Web Storage: preferences, the journal, and the mark that a crash leaves.
//!
//! The page works without any of them, so a failure here is passed over.

use gloo::utils::window;
use js_sys::JSON;
use web_sys::Storage;

use super::records::{Entry, Journal};

const JOURNAL_KEY: &str = "deltastar.open";
const CRASH_KEY: &str = "deltastar.crashed";

fn tab_storage() -> Option<Storage> {
    window().session_storage().ok()?
}

fn browser_storage() -> Option<Storage> {
    window().local_storage().ok()?
}

/// Returns those of the two storages that the page may use, this tab's first.
fn storages() -> impl Iterator<Item = Storage> {
    [tab_storage(), browser_storage()].into_iter().flatten()
}

fn preference_key(name: &str) -> String {
    format!("deltastar.{name}")
}

pub fn preference(name: &str) -> Option<String> {
    browser_storage()?.get_item(&preference_key(name)).ok()?
}

pub fn set_preference(name: &str, value: &str) {
    if let Some(storage) = browser_storage() {
        _ = storage.set_item(&preference_key(name), value);
    }
}

pub fn note_crash() {
    if let Some(storage) = storages().next() {
        _ = storage.set_item(CRASH_KEY, "yes");
    }
}

/// Tells whether the page crashed last time, and forgets it.
pub fn take_crash() -> bool {
    let Some(storage) = storages().next() else { return false };
    let has_mark = matches!(storage.get_item(CRASH_KEY), Ok(Some(_)));
    has_mark && storage.remove_item(CRASH_KEY).is_ok()
}

impl Journal {
    /// Returns this tab's journal, or else the one that any tab wrote last.
    pub fn read() -> Option<Self> {
        storages().find_map(|storage| Self::parse(&storage.get_item(JOURNAL_KEY).ok()??))
    }

    pub(crate) fn parse(json: &str) -> Option<Self> {
        serde_wasm_bindgen::from_value(JSON::parse(json).ok()?).ok()
    }

    /// Stores the journal. A document too large for Web Storage leaves only its id there.
    pub fn write(self) {
        if self.try_write().is_none() {
            let entry = Entry { id: self.entry.id, ..Entry::default() };
            Self { entry, in_library: self.in_library, pending: false }.try_write();
        }
    }

    fn try_write(&self) -> Option<()> {
        let value = serde_wasm_bindgen::to_value(self).ok()?;
        let json = String::from(JSON::stringify(&value).ok()?);
        for storage in storages() {
            storage.set_item(JOURNAL_KEY, &json).ok()?;
        }
        Some(())
    }
}
