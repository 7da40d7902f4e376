//! Calls the importers and exporters, which `index.html` fetches on first use.

use deltastar_core::describe::Notation;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

#[derive(Deserialize)]
pub struct Converted {
    /// The result or, after errors, what could be decoded of the input.
    pub text: String,
    pub remarks: Vec<String>,
    pub errors: Vec<String>,
}

#[wasm_bindgen]
extern "C" {
    type Converter;

    #[wasm_bindgen(catch, js_name = loadDeltastarConverter)]
    async fn load() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, method, js_name = read)]
    fn read_bytes(this: &Converter, bytes: &[u8]) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(catch, method, js_name = write)]
    fn write_source(this: &Converter, source: &str, format: &str, notation: &str) -> Result<JsValue, JsValue>;
}

async fn call(method: impl FnOnce(&Converter) -> Result<JsValue, JsValue>) -> Converted {
    let failure = |error: &str| Converted { text: String::new(), remarks: Vec::new(), errors: vec![error.to_owned()] };
    let Ok(converter) = load().await else {
        return failure("The part of Deltastar that does this could not be fetched. Check the connection.");
    };
    let result = method(converter.unchecked_ref()).ok().and_then(|result| serde_wasm_bindgen::from_value(result).ok());
    result.unwrap_or_else(|| failure("The browser ran out of room for this file."))
}

pub async fn read(bytes: &[u8]) -> Converted {
    call(|converter| converter.read_bytes(bytes)).await
}

pub async fn write(source: &str, format: &str, notation: Notation) -> Converted {
    call(|converter| converter.write_source(source, format, &notation.code())).await
}
