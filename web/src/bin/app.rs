//! The whole app. Embedded editors load it too.

use deltastar_web::embed::{Embed, STYLES};
use deltastar_web::{EDITOR_STYLES, mount_editor, start_app};
use wasm_bindgen::prelude::*;

fn main() {
    start_app();
}

#[wasm_bindgen]
pub fn styles() -> String {
    [STYLES, EDITOR_STYLES].concat()
}

#[wasm_bindgen]
pub fn mount(
    root: web_sys::Element,
    bytes: &[u8],
    options: &js_sys::Object,
    changed: js_sys::Function,
) -> Result<Embed, String> {
    mount_editor(root, bytes, options, changed)
}

#[wasm_bindgen]
pub fn work(job: &[u8]) {
    deltastar_web::worker::work(job, Some(deltastar_web::worker::Workshop::check));
}
