//! The importers and exporters, as a program of their own.

use deltastar_web::workers::converting::{self, Converted};
use wasm_bindgen::prelude::*;

fn main() {}

#[wasm_bindgen]
pub fn read(bytes: &[u8]) -> JsValue {
    converting::read(bytes).into()
}

#[wasm_bindgen]
pub async fn write(source: String, format: String, notation: String, record: Vec<u8>) -> JsValue {
    converting::write(&source, &format, &notation, &record)
        .await
        .unwrap_or_else(Converted::failure)
        .into()
}

#[wasm_bindgen]
pub fn work(job: &[u8]) {
    deltastar_web::workers::grading::work(job);
}
