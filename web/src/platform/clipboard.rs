//! The clipboard, when a button asks for it.
//!
//! The browser may refuse, and a page that is not served securely has none. Browsers allow the
//! clipboard only during the click, so each function asks at once and calls back later.

use gloo::utils::window;
use js_sys::{Array, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use web_sys::{Blob, Clipboard};

#[wasm_bindgen]
extern "C" {
    type ClipboardItem;

    #[wasm_bindgen(catch, constructor)]
    fn new(parts: &Object) -> Result<ClipboardItem, JsValue>;
}

/// Copies a text, and tells `then` whether that worked.
pub fn write(text: &str, then: impl FnOnce(bool) + 'static) {
    let request = clipboard().map(|clipboard| clipboard.write_text(text));
    spawn_local(async move { then(outcome(request).await.is_some()) });
}

/// Copies a picture that is still being made, and tells `then` whether that worked.
pub fn write_png(
    png: impl Future<Output = Result<Blob, JsValue>> + 'static,
    then: impl FnOnce(bool) + 'static,
) {
    let request = clipboard().and_then(|clipboard| {
        let png = future_to_promise(async { png.await.map(JsValue::from) });
        let parts = Object::new();
        Reflect::set(&parts, &"image/png".into(), &png).ok()?;
        let item = ClipboardItem::new(&parts).ok()?;
        Some(clipboard.write(&Array::of1(&item)))
    });
    spawn_local(async move { then(outcome(request).await.is_some()) });
}

/// Hands `then` the text on the clipboard, or `None` if the browser refuses.
pub fn read(then: impl FnOnce(Option<String>) + 'static) {
    let request = clipboard().map(|clipboard| clipboard.read_text());
    spawn_local(async move { then(outcome(request).await.and_then(|text| text.as_string())) });
}

fn clipboard() -> Option<Clipboard> {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() { None } else { Some(clipboard) }
}

async fn outcome(request: Option<Promise>) -> Option<JsValue> {
    JsFuture::from(request?).await.ok()
}
