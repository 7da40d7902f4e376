//! The small program behind embedded players and figures.

use deltastar_web::embed::{Embed, STYLES, mount_player};
use deltastar_web::workers::programs::serve_player;
use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub fn styles() -> String {
    STYLES.to_owned()
}

#[wasm_bindgen]
pub fn mount(
    root: web_sys::Element,
    bytes: &[u8],
    options: &js_sys::Object,
    changed: js_sys::Function,
) -> Result<Embed, String> {
    mount_player(root, bytes, options, changed)
}

#[wasm_bindgen]
pub fn work(message: &[u8]) {
    serve_player(message);
}
