//! The importers and exporters, as a program of their own. It runs only in workers.

use deltastar_formats::{DocumentKind, Keyword};
use deltastar_web::workers::opening::import_as_text;
use deltastar_web::workers::programs::serve_converter;
use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub fn work(message: &[u8]) {
    serve_converter(message);
}

/// Imports a file for the `<delta-star>` element, which cannot decode what `work` sends.
#[wasm_bindgen]
pub fn read(bytes: &[u8]) -> JsValue {
    serde_wasm_bindgen::to_value(&import_as_text(bytes)).unwrap_or_default()
}

/// Lists the `type`s of typed documents. The site's build writes them into the element's script,
/// which has to choose a program before it has any.
#[wasm_bindgen]
pub fn typed_kinds() -> Vec<String> {
    let kinds = DocumentKind::ALL.iter().filter(|kind| kind.is_typed());
    kinds.map(|kind| kind.key().to_owned()).collect()
}
