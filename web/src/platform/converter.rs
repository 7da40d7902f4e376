//! Calls the importers and exporters, which `index.html` fetches on first use.

use deltastar_core::describe::Notation;
use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

pub use crate::workers::converting::Converted;

#[wasm_bindgen]
extern "C" {
    type Converter;

    #[wasm_bindgen(catch, js_name = loadDeltastarConverter)]
    async fn load() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, method, js_name = read)]
    fn read_bytes(this: &Converter, bytes: &[u8]) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, method, js_name = write)]
    fn write_source(
        this: &Converter,
        source: &str,
        format: &str,
        notation: &str,
        record: &[u8],
    ) -> Result<JsValue, JsValue>;
}

async fn call(method: impl FnOnce(&Converter) -> Result<JsValue, JsValue>) -> Converted {
    let Ok(converter) = load().await else {
        return Converted::failure(crate::state::lazy_module::NOT_FETCHED);
    };
    let result =
        JsFuture::from(Promise::resolve(&method(converter.unchecked_ref()).unwrap_or_default()))
            .await;
    let result = result.ok().and_then(|result| serde_wasm_bindgen::from_value(result).ok());
    result.unwrap_or_else(|| Converted::failure("The browser ran out of room for this file."))
}

pub async fn read(bytes: &[u8]) -> Converted {
    call(|converter| converter.read_bytes(bytes)).await
}

pub async fn write(source: &str, format: &str, notation: Notation, record: &[u8]) -> Converted {
    call(|converter| converter.write_source(source, format, &notation.code(), record)).await
}
