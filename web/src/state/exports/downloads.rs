//! Handing the user a file.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use js_sys::JsString;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, HtmlAnchorElement, Url};

use crate::platform::dom::text_blob;
use crate::state::shell::Notice;
use crate::state::workspace::Workspace;

/// A media type that browsers do not know keeps them from adding `.txt` to a name.
pub const OPAQUE_MEDIA_TYPE: &str = "application/octet-stream";

/// A longer title would make a name that is hard to handle.
const MAX_WORDS_IN_NAME: usize = 12;
/// No event says when the browser has read a download, so its address is kept for this long.
const MILLISECONDS_TO_KEEP_URL: u32 = 60_000;

/// Downloads a text under the open document's title, followed by `ending`.
pub fn download_text(workspace: &Workspace, ending: &str, media_type: &str, text: &str) {
    download(workspace, ending, text_blob(text, media_type));
}

/// Downloads a file under the open document's title, followed by `ending`.
pub fn download(workspace: &Workspace, ending: &str, file: Result<Blob, JsValue>) {
    download_as(workspace, &(file_stem(&workspace.title()) + ending), file);
}

/// Downloads a file, or says that it could not be made.
pub fn download_as(workspace: &Workspace, name: &str, file: Result<Blob, JsValue>) {
    if file.and_then(|file| start_download(name, &file)).is_err() {
        workspace.tell(Notice::error(format!("The browser could not make {name}."), Vec::new()));
    }
}

fn start_download(name: &str, file: &Blob) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    let url = Url::create_object_url_with_blob(file)?;
    link.set_href(&url);
    link.set_download(name);
    link.click();
    Timeout::new(MILLISECONDS_TO_KEEP_URL, move || _ = Url::revoke_object_url(&url)).forget();
    Ok(())
}

fn file_stem(title: &str) -> String {
    // The browser has the case tables already, and Rust's would add to the first download.
    let title = String::from(JsString::from(title).to_lower_case());
    let words: Vec<&str> = title
        .split(|character: char| !character.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(MAX_WORDS_IN_NAME)
        .collect();
    if words.is_empty() { "machine".to_owned() } else { words.join("-") }
}
