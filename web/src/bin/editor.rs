//! The program behind embedded editors, lessons and exercises. It is one file, since a sandboxed
//! frame can fetch no more.

use deltastar_web::embed::{Embed, STYLES};
use deltastar_web::workers::programs::serve_editor;
use deltastar_web::{EDITOR_STYLES, mount_editor};
use wasm_bindgen::prelude::*;

fn main() {}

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
pub fn work(message: &[u8]) {
    serve_editor(message);
}
